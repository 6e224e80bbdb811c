import { packageFolder } from "../../scripts/tools.cjs";
import { type Schema, topicSchema } from "../support/generate";

const { include, files } = topicSchema("rest");

/** This folder's files, which import Google's annotations. */
export const SHELF_SCHEMA: Schema = { files, include: [...include, packageFolder("google-proto-files")] };
