// A link to a claim opens it.
function openTarget() {
  const fold = document.querySelector(".lc-claim:target > details");
  if (fold) fold.open = true;
}
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);
