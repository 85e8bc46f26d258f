// The head of the page: the total, the budget, and each codec's share.
{
  const total = entries.reduce((sum, entry) => sum + entry.bytes, 0), { budget } = project;
  const count = (kind, noun) => (number => number > 0 && counted(number, noun))(project.assets.filter(asset => asset.kind === kind).length);
  const warnings = entries.filter(entry => entry.warning).length;
  document.title = `${project.name}: asset report`;
  byId("project").textContent = project.name;
  byId("counts").textContent = [
    project.configuration === undefined ? "Built files, without their sources" : `${project.configuration} build`,
    count("texture", "texture"), count("model", "model"), count("program", "shader"), warnings > 0 && counted(warnings, "warning"), !entries.length && "no assets",
  ].filter(Boolean).join(" · ");
  byId("total").textContent = formatBytes(total);
  byId("total").title = counted(total, "byte");

  const bytesOf = new Map();
  for (const { codec, bytes } of entries.flatMap(entry => (entry.parts.length ? entry.parts : entry))) {
    if (bytes > 0) bytesOf.set(codec, (bytesOf.get(codec) ?? 0) + bytes);
  }

  const percent = bytes => `${(100 * bytes) / Math.max(1, total, budget ?? 0)}%`;
  for (const [codec, bytes] of [...bytesOf].sort((a, b) => b[1] - a[1])) {
    const share = byId("shares").appendChild(tint(make("span"), codec));
    share.style.width = percent(bytes);
    share.title = `${codec}: ${Math.round((100 * bytes) / total)}%`;
    const button = byId("codecs").appendChild(tint(make("button", "", make("span", "dot"), `${codec} `, make("span", "quiet", formatBytes(bytes))), codec));
    button.ariaPressed = false;
    button.onclick = () => {
      const pressed = button.ariaPressed !== "true";
      [...byId("codecs").children].forEach(other => (other.ariaPressed = pressed && other === button));
      table.showOnly(pressed ? codec : null);
    };
  }

  if (budget !== undefined) {
    byId("shares").appendChild(make("i")).style.left = percent(budget);
    Object.assign(byId("budget"), {
      hidden: false,
      className: total > budget ? "over" : "",
      textContent: `${formatBytes(Math.abs(total - budget))} ${total > budget ? "over" : "left in"} the budget of ${formatBytes(budget)}`,
    });
  }
}
