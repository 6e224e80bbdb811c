// Makes the methods of a NestJS controller the handlers of a service.

type HandlerDecorator = (service: string, method: string) => MethodDecorator;

/** Applies a handler decorator to each of the named methods, as if it were written above them. */
export function decorate(
  controller: { readonly name: string; readonly prototype: any },
  decorator: HandlerDecorator,
  service: string,
  methods: readonly string[],
): void {
  for (const method of methods) {
    const value: unknown = controller.prototype[method];
    if (typeof value !== "function") {
      throw new Error(`${controller.name} needs a method ${method} for the service ${service}; a property will not do`);
    }
    const descriptor = { value, writable: true, configurable: true };
    const replaced = decorator(service, method)(controller.prototype, method, descriptor);
    Object.defineProperty(controller.prototype, method, (replaced as PropertyDescriptor | undefined) ?? descriptor);
  }
}
