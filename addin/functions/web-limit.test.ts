import { waitForRoom } from "./web-limit";

const runOn = (platform) => (globalThis.Office = { context: { diagnostics: { platform } } });
const megabytes = (count, letter = "x") => Array.from({ length: count * 1000 }, () => [letter.repeat(1000)]);
beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => jest.useRealTimers());

test("only the web has a limit, and it is in bytes", async () => {
  runOn("Mac");
  await expect(waitForRoom(megabytes(6))).resolves.toBeUndefined();
  runOn("OfficeOnline");
  await expect(waitForRoom(megabytes(5))).rejects.toThrow("Use the pane");
  await expect(waitForRoom(megabytes(2, "€"))).rejects.toThrow("Use the pane");
});

test("results that fit one request only singly go one after another, and small ones do not wait", async () => {
  runOn("OfficeOnline");
  const times = Promise.all(
    [megabytes(3), megabytes(3), [[1]]].map((rows) => waitForRoom(rows).then(Date.now)),
  );
  await jest.runAllTimersAsync();
  expect(await times).toEqual([0, 3000, 0]);
});
