// The least adapter on the browser host, for trying the npm package. A form's text is its message.

import { serve } from "xforms-test/browser";

await serve(() => ({
  name: "Trial",
  version: "1",
  features: [],
  files: {},
  driver: new URL("driver.js", import.meta.url),
}));
