import { askBriefly, delay } from "./ask-briefly";
import { WorkbookError } from "./workbook-error";

globalThis.Office = { onReady: async () => undefined };
beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => jest.useRealTimers());

/** The answer, and after how many seconds it came. */
async function timed(read, isWanted?) {
  const answer = askBriefly(read, isWanted).then((value) => [value, Date.now() / 1000]);
  await jest.runAllTimersAsync();
  return answer;
}
const silent = () => new Promise(() => undefined);
const editing = () => Promise.reject(new WorkbookError("edit-mode"));

test("an Excel that never answers is asked twice, and given 15 seconds", async () => {
  const read = jest.fn(silent);
  expect(await timed(read)).toEqual([undefined, 15]);
  expect(read.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true, true]);
});

test("the second try counts, after silence or a failure", async () => {
  expect(await timed(jest.fn().mockImplementationOnce(silent).mockResolvedValue("yes"))).toEqual(["yes", 5]);
  expect(await timed(jest.fn().mockRejectedValueOnce(new Error()).mockResolvedValue("yes"))).toEqual([
    "yes",
    5,
  ]);
});

test("a long read that makes progress is not cut off", async () => {
  const read = async ({ onProgress }) => {
    for (let piece = 0; piece < 10; piece++) await delay(4000).then(onProgress);
    return "all";
  };
  expect(await timed(read)).toEqual(["all", 40]);
});

test("an edit is waited for, up to two minutes", async () => {
  expect(await timed(async () => (Date.now() < 60_000 ? editing() : "yes"))).toEqual(["yes", 60]);
  expect(await timed(editing)).toEqual([undefined, 180]);
});

test("nothing is asked once nobody wants the answer", async () => {
  const read = jest.fn(editing);
  expect(await timed(read, () => Date.now() < 100)).toEqual([undefined, 0.2]);
  expect(read).toHaveBeenCalledTimes(1);
});
