// Shows each named file to page.js in headless Chromium, and saves web/FILE.png and web/FILE.json.
//   node draw_web.mjs CHROMIUM FILE...
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { createRequire } from "node:module";
import path from "node:path";

const { chromium } = createRequire(path.resolve("node_modules"))("playwright-core");
const [executablePath, ...files] = process.argv.slice(2);
const imports = { three: "/node_modules/three/build/three.module.js", "three/addons/": "/node_modules/three/examples/jsm/" };

const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    if (pathname === "/") return response.end(`<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>`);
    fs.readFile(pathname === "/page.js" ? new URL("page.js", import.meta.url) : `.${pathname}`, (error, data) => {
        response.writeHead(error ? 404 : 200, pathname.endsWith(".js") ? { "Content-Type": "text/javascript" } : {});
        response.end(data);
    });
});
await once(server.listen(0, "127.0.0.1"), "listening");

const browser = await chromium.launch({
    executablePath,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", "--no-first-run",
        "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/`);
for (const file of files) {
    try {
        const { picture, ...facts } = await page.evaluate(async (url) => (await import("/page.js")).look(url), `/${file}`);
        fs.mkdirSync(path.dirname(`web/${file}`), { recursive: true });
        fs.writeFileSync(`web/${file}.png`, picture, "base64");
        fs.writeFileSync(`web/${file}.json`, JSON.stringify(facts));
    } catch (error) {
        console.error(`${file}: ${error.message}`);
    }
}
await browser.close();
server.close();
