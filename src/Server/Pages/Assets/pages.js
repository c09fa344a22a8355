// Every page works without this script. It keeps a run's page live and spares a click or two.

const pause = (seconds) => new Promise((done) => setTimeout(done, seconds * 1000));

async function follow(region) {
  const outage = document.getElementById("outage");
  let shown = "";
  for (;;) {
    await pause(document.hidden ? 3 : 0.5);
    const reply = await fetch(region.dataset.live).catch(() => null);
    const html = reply?.ok ? await reply.text().catch(() => null) : null;
    outage.hidden = html !== null;
    if (html === null) {
      await pause(2);
      continue;
    }
    // An ended run has its layout to show, and a lapsed sign-in needs its form: both take the whole page.
    if (reply.redirected || reply.headers.has("Run-Ended")) return location.replace(region.dataset.page);
    if (html !== shown) region.innerHTML = shown = html;
  }
}

document.querySelectorAll("[data-live]").forEach(follow);

for (const file of document.querySelectorAll("input[data-previews]"))
  file.addEventListener("change", () => file.form.requestSubmit(document.getElementById(file.dataset.previews)));

document.querySelector("[role=alert]")?.focus();

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape")
    for (const menu of document.querySelectorAll(".menu[open]")) {
      menu.open = false;
      menu.querySelector("summary").focus();
    }
});
document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll(".menu[open]")) if (!menu.contains(event.target)) menu.open = false;
});
