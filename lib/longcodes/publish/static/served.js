// `longcodes serve` answers for this file with one that sets it to true.
window.longcodesServed = false;
