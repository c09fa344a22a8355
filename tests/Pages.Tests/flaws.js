// What a careful eye would object to: labels that clip or collide, sideways scrolling, and fields with no name.
() => {
  const flaws = [];
  if (document.documentElement.scrollWidth > innerWidth) flaws.push("The page scrolls sideways.");
  for (const field of document.querySelectorAll("input:not([type=hidden]), select, textarea"))
    if (!field.labels.length && !field.ariaLabel) flaws.push(`The field ${field.name} has no label.`);

  for (const chart of document.querySelectorAll("svg[role=img]")) {
    const title = chart.ariaLabel.split(".")[0];
    if (/NaN|Infinity|∞/.test(chart.outerHTML)) flaws.push(`${title}: a number is not finite.`);
    const { width, height } = chart.viewBox.baseVal;
    const labels = [...chart.querySelectorAll("text")].map((text) => ({ text: text.textContent, box: text.getBBox() }));
    labels.forEach(({ text, box }, index) => {
      if (box.x < -1 || box.y < -1 || box.x + box.width > width + 1 || box.y + box.height > height + 1)
        flaws.push(`${title}: "${text}" is clipped.`);
      for (const { text: other, box: next } of labels.slice(index + 1))
        if (
          Math.min(box.x + box.width, next.x + next.width) - Math.max(box.x, next.x) > 1 &&
          Math.min(box.y + box.height, next.y + next.height) - Math.max(box.y, next.y) > 3
        )
          flaws.push(`${title}: "${text}" overlaps "${other}".`);
    });
  }
  return flaws;
}
