"""Files as editors and spreadsheets save them."""

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


def saved(tmp_path, text, encoding="utf-8", name="file.txt"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return tmp_path / name
