// Fails if axe-core finds anything serious in a view or dialog, in either theme.
import axe from 'axe-core';
import { launch } from '../tests/stand-in/chromium';
import { inScene, SCENES } from './scenes';

async function violationsIn(page) {
  await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const found = [];
    for (const isDark of [false, true]) {
      document.body.classList.toggle('theme-dark', isDark);
      const { violations } = await window.axe.run('[class*="atropos"]', { resultTypes: ['violations'] });
      for (const { id, impact, nodes } of violations)
        if (['serious', 'critical'].includes(impact))
          found.push(`${id} (${isDark ? 'dark' : 'light'}): ${nodes[0].html.slice(0, 160)}`);
    }
    return found;
  });
}

const browser = await launch();
for (const name of Object.keys(SCENES)) {
  const found = await inScene(browser, name, 'demo', {}, violationsIn);
  console.log([`${found.length > 0 ? 'FAIL' : 'ok'} ${name}`, ...found].join('\n  '));
  if (found.length > 0) process.exitCode = 1;
}
await browser.close();
