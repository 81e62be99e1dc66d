"""LUBM in kb mode with one university and with ten, against itself and without a needed axiom.

The further universities are copies of the first under other names, in one Turtle file.
"""

import gzip

from harness import compared, corpus_parser, scratch_folder
from scaling import FACTOR, scaling_heading, scaling_rows

UB = "http://swat.cse.lehigh.edu/onto/univ-bench.owl#"
NEEDED = f'<rdfs:subPropertyOf rdf:resource="{UB}memberOf"/>'


def write_data(source, universities, path):
    text = gzip.decompress(source.read_bytes())
    with path.open("wb") as stream:
        for number in range(universities):
            stream.write(text.replace(b"University0.edu", b"University0-%d.edu" % number))
    return path


def main():
    options = corpus_parser(__doc__).parse_args()
    tbox = options.corpus / "ql" / "lubm-ex-20.owl"
    source = options.corpus / "data" / "lubm-univ0-abox.ttl.gz"
    text = tbox.read_text(encoding="utf-8")
    if text.count(NEEDED) != 1:
        raise SystemExit(f"{tbox} should have {NEEDED} once")
    cases = {"itself": text, "without worksFor ⊑ memberOf": text.replace(NEEDED, "")}
    scaling_heading("universities")
    with scratch_folder() as scratch:
        sizes = 1, max(1, round(FACTOR * options.scale))
        files = {size: write_data(source, size, scratch / f"{size}.ttl") for size in sizes}
        for case, content in cases.items():
            (copy := scratch / "copy.owl").write_text(content, encoding="utf-8")
            command = "check", tbox, copy, "--mode", "kb", "--data"
            runs = {
                n: compared(*command, data, timeout=options.timeout) for n, data in files.items()
            }
            scaling_rows(case, runs)
    for size, run in runs.items():
        if witness := run.report["checks"][0]["right_entails_left"]["witness"]:
            print(f"\nThe witness for {size}: `{witness['atoms']}` with `{witness['answer']}`")


if __name__ == "__main__":
    main()
