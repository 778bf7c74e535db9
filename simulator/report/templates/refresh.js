// Asks for this page again and again. The server answers when it has a newer one, whose changed parts are put in.
(async () => {
  let version = null;
  for (;;) {
    try {
      const answer = await fetch("/", { cache: "no-store", headers: version ? { "If-None-Match": version } : {} });
      if (answer.status === 304) continue;
      if (!answer.ok) throw new Error(answer.statusText);
      const fresh = new DOMParser().parseFromString(await answer.text(), "text/html");
      version = answer.headers.get("ETag");
      document.title = fresh.title;
      for (const part of fresh.querySelectorAll(".part")) {
        const shown = document.getElementById(part.id);
        if (!shown.isEqualNode(part)) shown.replaceWith(part);
      }
      document.body.classList.remove("stopped");
    } catch {
      version = null;
      document.body.classList.add("stopped");
      await new Promise(resume => setTimeout(resume, 1000));
    }
  }
})();
