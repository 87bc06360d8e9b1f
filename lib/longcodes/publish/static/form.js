// A chapter's form. Under `longcodes serve` it runs the chapter; elsewhere it writes the command.
// Whatever the user typed or the server said is put on the page as text, never as markup.
(() => {
  const form = document.querySelector(".lc-form");
  if (!form) return;
  const chapter = form.dataset.chapter;
  const fields = [...form.querySelectorAll("[data-default]")];
  const part = (selector) => form.querySelector(selector);
  const LARGEST_FILE = 2 ** 22;

  // Several files make a list of texts, which the field holds as JSON.
  function valueOf(field) {
    try {
      const texts = JSON.parse(field.value);
      if (field.nextElementSibling.multiple && texts.every((t) => typeof t == "string")) return texts;
    } catch {}
    return field.value.replace(/^\s*\n|\s+$/g, "");
  }

  function changes() {
    const changed = fields.filter((field) => field.value.trim() != field.dataset.default);
    return Object.fromEntries(changed.map((field) => [field.name, valueOf(field)]));
  }

  function showMistakes(mistakes) {
    for (const field of fields) {
      part(`#${field.id}-mistake`).textContent = mistakes[field.name] ?? "";
      field.setAttribute("aria-invalid", field.name in mistakes);
    }
  }

  function decoded(bytes) {
    const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
    try {
      return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
    } catch {
      return new TextDecoder("windows-1252").decode(bytes);
    }
  }

  for (const chooser of form.querySelectorAll("[type=file]")) {
    const field = chooser.previousElementSibling;
    chooser.addEventListener("change", async () => {
      const files = [...chooser.files];
      if (files.some((file) => file.size > LARGEST_FILE)) {
        return showMistakes({ [field.name]: "The file is larger than 4 MB." });
      }
      if (!files.length) return;
      const contents = await Promise.all(files.map((file) => file.arrayBuffer()));
      const texts = contents.map((content) => decoded(new Uint8Array(content)));
      field.value = files.length > 1 ? JSON.stringify(texts) : texts[0];
      field.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }

  // Double quotes mean the same in sh, cmd.exe and PowerShell around these characters.
  function quoted(text) {
    if (/^[\w.]+$/.test(text)) return text;
    return /^[\w .,;^+*/()[\]{}=:-]*$/.test(text) ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
  }

  function writeCommand() {
    const values = changes();
    const entries = Object.entries(values);
    const options = entries.every(([, value]) => typeof value == "string")
      ? entries.map(([name, value]) => `-p ${name} ${quoted(value)}`)
      : [`--params ${chapter}.json`];
    part(".lc-command").textContent = ["longcodes run", chapter, ...options, "--out rerun"].join(" ");
    const link = part(".lc-file");
    link.download = `${chapter}.json`;
    link.href = `data:application/json,${encodeURIComponent(JSON.stringify(values, null, 1))}`;
  }

  async function ask(method, path, body) {
    const headers = { "Content-Type": "application/json" };
    try {
      const answer = await fetch(`/api/${path}`, { method, headers, body: JSON.stringify(body) });
      return await answer.json();
    } catch {
      return { message: "The server does not answer. Start longcodes serve again." };
    }
  }

  let checks = 0;
  async function check() {
    const mine = ++checks;
    await new Promise((resolve) => setTimeout(resolve, 300));
    if (mine != checks) return;
    const answer = await ask("POST", "check", { chapter, values: changes() });
    if (mine == checks) showMistakes(answer.mistakes ?? {});
  }

  function showRunning(isRunning) {
    part("[type=submit]").disabled = isRunning;
    part(".lc-cancel").hidden = part("progress").hidden = !isRunning;
    part("progress").removeAttribute("value");
  }

  async function run() {
    ++checks;
    showMistakes({});
    showRunning(true);
    const [status, alert] = [part("[role=status]"), part("[role=alert]")];
    [status.textContent, alert.textContent] = ["Starting", ""];
    const started = ask("POST", "runs", { chapter, values: changes() });
    part(".lc-cancel").onclick = async () => {
      const { id } = await started;
      if (id) ask("DELETE", `runs/${id}`);
    };
    let state = await started;
    while (state.state == "running") {
      status.textContent = state.stage;
      if (state.cells) Object.assign(part("progress"), { max: state.cells + 1, value: state.done });
      await new Promise((resolve) => setTimeout(resolve, 80));
      state = await ask("GET", `runs/${state.id}`);
    }
    showRunning(false);
    status.textContent = { done: "Done", cancelled: "Cancelled" }[state.state] ?? "";
    if (state.state == "done") return location.assign(state.url);
    showMistakes(state.mistakes ?? {});
    const wrong = fields.find((field) => field.name in (state.mistakes ?? {}));
    if (wrong) wrong.focus();
    else alert.textContent = state.message ?? "";
  }

  async function listRuns() {
    const { runs = [], book } = await ask("GET", `runs?chapter=${chapter}`);
    part(".lc-runs").hidden = !runs.length;
    part(".lc-runs ul").replaceChildren();
    for (const { name, url, changes } of runs) {
      const link = Object.assign(document.createElement("a"), { href: url, textContent: name });
      part(".lc-runs ul").appendChild(document.createElement("li")).append(link, ` ${changes}`);
    }
    part(".lc-back").hidden = !book || location.pathname == book;
    if (book) part(".lc-back a").href = book;
  }

  // Sphinx's search empties every input that is called q.
  addEventListener("DOMContentLoaded", () => fields.forEach((field) => (field.value ||= field.defaultValue)));
  form.addEventListener("submit", (event) => event.preventDefault());
  if (window.longcodesServed) {
    [part(".lc-served").hidden, part(".lc-published").hidden] = [false, true];
    form.addEventListener("input", check);
    form.addEventListener("submit", run);
    addEventListener("pageshow", listRuns);
  } else {
    form.addEventListener("input", writeCommand);
    writeCommand();
  }
})();
