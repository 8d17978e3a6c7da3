// Heads every script of the site. Safari has `at` from 15.4, and Excel for Mac may run on 14.1.
for (const { prototype } of [Array, String, Object.getPrototypeOf(Int8Array)]) {
  if (prototype.at) continue;
  Object.defineProperty(prototype, "at", {
    configurable: true,
    writable: true,
    value(index) {
      const place = Math.trunc(index) || 0;
      return this[place < 0 ? this.length + place : place];
    },
  });
}
