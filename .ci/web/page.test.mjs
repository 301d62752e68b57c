// Drives an exported page as a student would. The expected numbers are those of the thesis's example 3.3.2.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const HOSTILE = "</script><img src=x onerror=alert(1)> & <b>";

/** A session of two branches, with markup in each of the user's texts, as a page. */
function exported(folder) {
  const run = (...words) => execFileSync(process.env.GBWALK, words, { stdio: "pipe" }).toString();
  const [ideal, session, page] = ["ideal.json", "session.json", "walk.html"].map((name) => join(folder, name));
  writeFileSync(ideal, JSON.stringify({ ...JSON.parse(run("export", "nine-cones")), name: HOSTILE }));
  run("run", ideal, "-m", "standard", "--save", session);
  run("run", session, "-m", "perturbation", "--save", session, "--force");
  const saved = JSON.parse(readFileSync(session, "utf8"));
  saved.branches[1].name = `other ${HOSTILE}`;
  saved.branches[0].notes = [{ step: 3, phase: "convert", text: `note ${HOSTILE}` }];
  writeFileSync(session, JSON.stringify(saved));
  writeFileSync(page, run("export", session, "--branch", saved.branches[0].name, "--format", "html"));
  return pathToFileURL(page).href;
}

test("a walk can be stepped through in a browser", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "gbwalk-page-"));
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
  context.after(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });
  const file = exported(folder);
  const page = await browser.newPage({ colorScheme: "dark" });
  const trouble = [];
  page.on("request", (request) => request.url().startsWith(file) || trouble.push(request.url()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  const address = () => page.evaluate(() => location.hash);
  const sees = async (selector, words) => {
    const text = await page.innerText(selector);
    assert.ok(text.includes(words), `${selector} has no ${words}: ${text}`);
  };
  const presses = async (key, hash) => {
    await page.keyboard.press(key);
    assert.equal(await address(), hash, key);
  };

  await page.goto(`${file}#step=2&phase=lift`);
  await sees("#weights [data-role=now]", "(3, 2, 2)");
  await sees("#boundaries", "1 → −2");
  await sees("h1", HOSTILE);
  assert.equal(await page.locator("#basis sup").first().innerText(), "2");
  assert.equal(await page.locator("#boundaries .over").first().textContent(), "1/3");

  // The sixth polynomial of the second step is the third of the next.
  await page.getByRole("button", { name: "g6" }).press("Enter");
  await presses("ArrowRight", "#step=2&phase=reduce");
  await presses("n", "#step=3&phase=wall");
  await sees("#basis [aria-current=true]", "was g6");
  await presses("N", "#step=3&phase=convert");
  await sees("#note", `note ${HOSTILE}`);
  await presses("ArrowLeft", "#step=3&phase=forms");
  await page.keyboard.press("Q");
  await sees("dialog", "Why are the initial forms a basis");
  await page.keyboard.press("Escape");
  await presses("B", "#branch=2&step=3&phase=forms");
  await sees("#branch", `other ${HOSTILE}`);

  await page.goto(`${file}#step=99`);
  await sees("#place", "result");
  await page.click("#timeline [data-step='3']");
  await page.getByRole("button", { name: "Next step" }).click();
  assert.equal(await address(), "#step=4&phase=wall");
  await presses("Space", "#step=4&phase=forms");
  for (const key of "++++a") await page.keyboard.press(key);
  await page.locator("#place", { hasText: "result" }).waitFor();

  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await paper(), "rgb(20, 22, 26)");
  await page.getByRole("button", { name: "Light or dark" }).click();
  assert.equal(await paper(), "rgb(255, 255, 255)");
  const fitsPhones = async () => {
    for (const width of [360, 320]) {
      await page.setViewportSize({ width, height: 740 });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      assert.equal(await page.locator("#basis").evaluate((panel) => panel.scrollWidth), width);
    }
  };
  await fitsPhones();
  assert.equal(await page.locator("img").count(), 0);
  await page.goto(`${file}#step=2&phase=convert`);
  await fitsPhones();
  assert.deepEqual(trouble, []);
});
