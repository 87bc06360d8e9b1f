// A link to a claim opens it, and any fold that it lies in. A link to a name leads on to its page.
function openTarget() {
  const target = document.querySelector(":target");
  if (target?.matches(".lc-forward > a")) location.replace(target.href);
  target?.querySelector(".lc-claim:target > details")?.setAttribute("open", "");
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
}
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);
