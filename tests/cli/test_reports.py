"""--format=json and --format=html, for the direct command and show."""

import base64
import hashlib
import json
import os
import re
from html.parser import HTMLParser

from harness import Case, numbered

BLOCK = numbered(4, "travelling")
HOSTILE = '<script>alert("x")</script>&amp;'

EXTRACTED = (
    {"f.py": "start()\nresult = convert(load(pathname, mode))\n"},
    {"f.py": "data = load(pathname, mode)\nstart()\nresult = convert(data)\n"},
)


def exact(item, key):
    if key + "_base64" in item:
        return base64.b64decode(item[key + "_base64"], validate=True)
    return item[key].encode()


def lines_of(file):
    return [line for hunk in file["hunks"] for line in hunk["lines"]]


class Json(Case):
    def report(self, *words, **how):
        report = json.loads(self.seqdiff(*words, "--format=json", **how).decode())
        self.assertEqual(report["version"], 1)
        return report

    def test_no_changes(self):
        self.assertEqual(self.report("--exit-code"), {"version": 1, "files": [], "moves": []})

    def test_lines_rebuild_both_sides_exactly(self):
        name = os.fsdecode(b'n\xe9 "\n')
        old = b"gr\xfcn \xf0\x9f\x91\x8d = 10\r\nsame \x1b\xe2\x80\xae\n\xed\xa0\x80 end"
        new = old.replace(b"10", b"25") + b"\n"
        self.commit({name: old})
        self.write(name, new)
        (file,) = self.report("--exit-code", code=1)["files"]
        self.assertEqual(exact(file, "path"), os.fsencode(name))
        for side, text in (("old", old), ("new", new)):
            lines = [line for line in lines_of(file) if side in line]
            self.assertEqual(b"".join(exact(line, "text") for line in lines), text)
            self.assertEqual([line[side] for line in lines], [1, 2, 3])
        line = lines_of(file)[1]
        (mark,) = line["marks"]
        self.assertEqual(exact(line, "text")[slice(*mark["bytes"])], b"25")
        self.assertEqual(line["text"][slice(*mark["chars"])], "25")

    def test_entries_are_those_of_git(self):
        self.commit({"gone": "a\n", "mode": "b\n", "old": numbered(9), "kind": "c\n", "bin": "\0a"})
        (self.repo / "kind").unlink()
        (self.repo / "kind").symlink_to("mode")
        (self.repo / "mode").chmod(0o755)
        self.commit({"gone": None, "old": None, "new": numbered(10), "empty": "", "bin": "\0b"})
        files = self.report("HEAD~", "HEAD")["files"]
        absent = {"mode": "000000", "id": "0" * 40}
        ours = []
        for file in files:
            old, new = file["old"] or absent, file["new"] or absent
            status = file["status"][0].upper() + (
                f"{file['similarity']:03}" if "similarity" in file else ""
            )
            names = "\t".join(dict.fromkeys(side["path"] for side in (old, new) if "path" in side))
            ours.append(f":{old['mode']} {new['mode']} {old['id']} {new['id']} {status}\t{names}")
        raw = self.git("diff", "--raw", "--no-abbrev", "HEAD~", "HEAD")
        self.assertEqual(ours, raw.decode().splitlines())
        self.assertEqual([file["path"] for file in files if file["binary"]], ["bin"])

    def test_moves_name_files_by_their_place_in_the_report(self):
        self.commit({"a-ignored": "x\n", "from": "top\n" + BLOCK, "to": "end\n"})
        self.commit({"a-ignored": " x\n", "from": "top\n", "to": BLOCK + "end\n"})
        report = self.report("-w", "HEAD~", "HEAD")
        self.assertEqual([file["path"] for file in report["files"]], ["from", "to"])
        move = {
            "old": {"file": 0, "start": 2, "count": 4},
            "new": {"file": 1, "start": 1, "count": 4},
            "edited": False,
        }
        self.assertEqual(report["moves"], [move])
        moved = [line.get("move") for line in lines_of(report["files"][1])]
        self.assertEqual(moved, [0, 0, 0, 0, None])

    def test_show(self):
        ids = [self.commit({"f": f"{n}\n"}, message=f"subject {n}\n\nbody") for n in range(20)]
        commits = self.report("show", "--reverse", "-99")["commits"]
        self.assertEqual([commit["id"] for commit in commits], ids)
        self.assertEqual([commit["parents"] for commit in commits], [[], *([i] for i in ids[:-1])])
        date = self.git("log", "-1", "--format=%aI").decode().strip()
        author = {"name": "Test", "email": "test@example.invalid", "date": date}
        self.assertEqual(commits[-1]["author"], author)
        self.assertEqual(commits[-1]["message"], "subject 19\n\nbody\n")
        self.assertEqual([line["text"] for line in lines_of(commits[0]["files"][0])], ["0\n"])
        self.assertEqual(self.report("show", "HEAD..HEAD")["commits"], [])

    def test_moved_spans_name_the_line_of_their_other_end(self):
        self.commit(EXTRACTED[0])
        self.commit(EXTRACTED[1])
        [file] = self.report("HEAD~")["files"]
        found = [
            (line["kind"], line["text"][slice(*span["chars"])].strip(), span["line"])
            for line in lines_of(file)
            for span in line.get("moved", [])
        ]
        call = "load(pathname, mode)"
        self.assertEqual(found, [("added", call, 2), ("removed", call, 1)])

    def test_syntax_comes_only_when_asked_for(self):
        self.commit({"f.c": "/* größe\n\n\n\n */ int a = 1;\n"})
        self.write("f.c", '/* größe\n\n\n\n é */ return "b";\n')
        self.assertNotIn(b"syntax", self.seqdiff("--format=json"))
        [file] = self.report("--syntax", "-U0")["files"]
        self.assertEqual(file["language"], "c")
        line = lines_of(file)[-1]
        for unit, text in (("chars", line["text"]), ("bytes", line["text"].encode())):
            found = [(span["kind"], text[slice(*span[unit])]) for span in line["syntax"]]
            self.assertEqual(
                [(kind, part if unit == "chars" else part.decode()) for kind, part in found],
                [("comment", " é */"), ("keyword", "return"), ("string", '"b"')],
            )

    def test_other_outputs_are_refused(self):
        self.commit({"f": "a\n"})
        self.write("f", "b\n")
        self.assert_refused("--format=json", "--stat", cause="another kind of output", code=129)
        self.assertEqual(self.seqdiff("--format=json", "--quiet", code=1), b"")
        driver = "diff.external=seqdiff-git --format=json"
        result = self.run_command("git", "-c", driver, "diff", code=128)
        self.assertIn(b"run seqdiff-git itself", result.stderr)


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.elements = []
        self.text = ""
        self.feed(source.decode())

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [attributes[name] for _, attributes in self.elements if name in attributes]


class Html(Case):
    def test_names_contents_and_messages_stay_text(self):
        name = HOSTILE.replace("/", "")
        self.commit({name: f"{HOSTILE}\nlimit = 1\n"})
        self.commit({name: f"{HOSTILE}\nlimit = 2\n".encode() + b"\xff\xe2\x80\xae\n"}, HOSTILE)
        page = Page(self.seqdiff("show", "--format=html"))
        self.assertFalse({"script", "link", "img"} & {tag for tag, _ in page.elements})
        self.assertEqual(page.text.count(HOSTILE), 2)
        self.assertEqual(page.text.count(name), 2)
        self.assertIn("<FF><U+202E>", page.text)
        self.assertIn("default-src 'none'", page.values("content")[0])

    def test_every_link_leads_to_one_place_on_the_page(self):
        self.commit({"from": "top\n" + BLOCK, "to": "end\n"})
        self.commit({"from": "top\n", "to": BLOCK + "end\nblank \n"})
        for words in (("show", "-2"), ("review", "HEAD~")):
            page = Page(self.seqdiff(*words, "--format=html"))
            ids = page.values("id")
            self.assertEqual(len(ids), len(set(ids)))
            self.assertLessEqual(set(page.values("href")), {"#" + name for name in ids})
            self.assertIn("moved from from:2", page.text)
        self.assertIn("to:6:6 trailing whitespace", page.text)

    def test_a_huge_block_keeps_every_line(self):
        self.commit({"f": numbered(6000, "old")})
        self.write("f", numbered(5500, "new"))
        page = Page(self.seqdiff("--format=html"))
        self.assertEqual(sum(tag == "p" for tag, _ in page.elements), 11500)

    def test_a_moved_span_links_to_its_other_end(self):
        self.commit(EXTRACTED[0])
        self.commit(EXTRACTED[1])
        page = Page(self.seqdiff("--format=html", "HEAD~"))
        links = [given["href"] for _, given in page.elements if given.get("class") == "v"]
        self.assertEqual(links, ["#f1L2", "#f1R1"])

    def test_syntax_has_the_themes_colours(self):
        self.commit({"f.py": "def f():\n    return 1  # one\n"})
        self.write("f.py", "def f():\n    return 2  # one\n")
        source = self.seqdiff("--format=html").decode()
        keyword = re.search(r"<span class=(s\d+)>def</span>", source)[1]
        self.assertIn(f"<span class={keyword}>return</span> <mark>2</mark>", source)
        colours = re.findall(rf"\.{keyword}{{color:(#\w+)", source)
        self.assertEqual(colours, ["#8700af", "#ff87ff"])

    def test_a_large_page_has_every_line_and_only_the_script_that_its_policy_names(self):
        hostile = "</noscript><script>alert(1)</script>\n"
        self.commit({"a": numbered(20001), "b": hostile})
        source = self.seqdiff("show", "--format=html")
        page = Page(source)
        self.assertEqual(sum(tag == "p" for tag, _ in page.elements), 20002)
        self.assertEqual(source.count(b"</noscript"), 1)
        [script] = re.findall(rb"<script>(.*?)</script>", source, re.S)
        digest = base64.b64encode(hashlib.sha256(script).digest()).decode()
        self.assertIn(f"script-src 'sha256-{digest}';", page.values("content")[0])
