// What generated code uses from the support modules for services. references.ts explains the form.
import type * as batches from "../../runtime/rpc/batches.js";
import type * as fetch from "../../runtime/rpc/fetch/fetch.js";
import type * as restNames from "../../runtime/rpc/fetch/rest-names.js";
import type * as rest from "../../runtime/rpc/fetch/rest.js";
import type * as improbable from "../../runtime/rpc/grpc/improbable.js";
import type * as methodNames from "../../runtime/rpc/method-names.js";
import type * as deepStruct from "../../runtime/rpc/nest/deep-struct.js";
import type * as nestWrappers from "../../runtime/rpc/nest/nest-wrappers.js";
import type * as nest from "../../runtime/rpc/nest/nest.js";
import type * as restRoutes from "../../runtime/rpc/rest-routes.js";
import type * as rpc from "../../runtime/rpc/rpc.js";
import type * as streams from "../../runtime/rpc/streams.js";

export interface Values {
  batches: typeof batches;
  deepStruct: typeof deepStruct;
  improbable: typeof improbable;
  nest: typeof nest;
  nestWrappers: typeof nestWrappers;
  rest: typeof rest;
  restNames: typeof restNames;
  restRoutes: typeof restRoutes;
  streams: typeof streams;
}

export interface Types {
  fetch: { RestOptions: fetch.RestOptions };
  improbable: { Channel: improbable.Channel };
  methodNames: {
    ServiceMethod: methodNames.ServiceMethod<unknown, unknown, rpc.MethodKind, string>;
  };
  rest: { Caller: rest.Caller };
  restRoutes: { ServiceRoutes: restRoutes.ServiceRoutes };
  rpc: { CallOptions: rpc.CallOptions; MethodInfo: rpc.MethodInfo<unknown, unknown>; Rpc: rpc.Rpc };
}
