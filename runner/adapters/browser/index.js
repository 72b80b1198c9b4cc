// All that an adapter may use. In the npm package this is `xforms-test/browser`.

export { serve } from "./host.js";
export * from "./types.js";
