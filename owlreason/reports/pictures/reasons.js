"use strict";
const steps = document.querySelectorAll("details:not(.whole)");
document.querySelector("nav").hidden = steps.length === 0;
document.getElementById("unfold").onclick = () => steps.forEach((step) => (step.open = true));
document.getElementById("fold").onclick = () =>
  document.querySelectorAll("details").forEach((step) => (step.open = false));

for (const reference of document.querySelectorAll("[data-see]")) {
  const note = reference.querySelector("small");
  const button = document.createElement("button");
  button.textContent = note.textContent;
  note.replaceChildren(button);
  button.onclick = () => {
    const lemma = reference.closest(".proof").querySelector(`[data-lemma="${reference.dataset.see}"]`);
    document.querySelector(".found")?.classList.remove("found");
    for (let step = lemma; step; step = step.parentElement.closest("details")) step.open = true;
    lemma.classList.add("found");
    lemma.firstElementChild.scrollIntoView({ block: "center" });
  };
}
