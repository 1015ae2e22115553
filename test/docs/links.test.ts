import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const root = new URL("../../", import.meta.url);
const pages = readdirSync(new URL("docs", root))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const prose = (url) => readFileSync(url, "utf8").replace(/^```[\s\S]*?^```/gm, "");

function localLinks(page) {
  const url = new URL(page, root);
  const targets = [...prose(url).matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => new URL(target, url));
  return targets.filter(({ protocol }) => protocol === "file:");
}

/** As GitHub names a heading. */
const anchorOf = (heading) =>
  `#${heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-")}`;

const anchors = (url) => [...prose(url).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => anchorOf(heading));
const resolves = (link) => existsSync(link) && (!link.hash || anchors(link).includes(decodeURIComponent(link.hash)));

test.each(["README.md", ...pages])("the links of %s resolve", (page) => {
  const broken = localLinks(page).filter((link) => !resolves(link));
  expect(broken.map(String)).toEqual([]);
});

test("the README links to every page", () => {
  const linked = localLinks("README.md").map(({ pathname }) => pathname);
  expect(pages.filter((page) => !linked.includes(new URL(page, root).pathname))).toEqual([]);
});
