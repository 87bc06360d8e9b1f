"""What every code and decoder is: the base classes, results, metrics and the GMD step."""
