import { headersFor } from "./serve";

test("icons have no cache directive, with which Office would show a default picture", () => {
  expect(headersFor("assets/logo-32.png")).not.toHaveProperty("cache-control");
  for (const path of ["taskpane.html", "functions.js", "functions.json", "manifest.xml"])
    expect(headersFor(path)).toMatchObject({ "cache-control": "no-cache" });
});

test("the help's style sheet and drawings have the types that a browser insists on", () => {
  expect(headersFor("help.css")["content-type"]).toMatch(/^text\/css/);
  expect(headersFor("images/size.svg")["content-type"]).toBe("image/svg+xml");
});
