"""``longcodes serve``: the book on the loopback address, with reruns from its pages."""
