// A link to a claim opens it, and any fold that it lies in.
function openTarget() {
  const target = document.querySelector(":target");
  target?.querySelector(".lc-claim:target > details")?.setAttribute("open", "");
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
}
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);
