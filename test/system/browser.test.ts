import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { sparebench } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

test("in Chromium the report sorts, filters and opens an instance, offline and without an error", async () => {
  const out = scratchFolder();
  sparebench([
    "compare",
    "instances/memory-repair/starter.jsonl",
    "--methods",
    "auto,repair-most,esp",
    "--out",
    out,
  ]);
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [errors, requests] = [[], []];
  page.on("console", (message) => errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  const url = pathToFileURL(join(out, "report.html")).href;
  await page.goto(url);
  const column = (place: number) => page.locator(`.list tbody td:nth-child(${place})`).allTextContents();

  expect(await page.locator("li").first().textContent()).toMatch(
    /^repair-most misses \d+ of 26 repairable arrays/,
  );
  await page.locator(".list th", { hasText: "optimum" }).click();
  const optima = (await column(2)).map(Number);
  expect(optima).toEqual(optima.toSorted((first, second) => first - second));
  expect(optima[0]).toBeLessThan(optima.at(-1));

  await page.locator(".only").selectOption("u");
  expect(await column(2)).toEqual(Array(14).fill("infeasible"));
  await page.locator(".only").selectOption("");
  await page.locator(".search").fill("blough-4");
  expect((await column(1)).sort()).toEqual(["blough-4", "blough-40"]);

  await page.getByRole("button", { name: "blough-40" }).click();
  expect(await page.locator("dialog h3").textContent()).toBe("blough-40");
  expect(await page.locator("dialog svg").isVisible()).toBe(true);
  expect([errors, requests]).toEqual([[], [url]]);
});
