"""The manual's commands work, and print what it shows. docs/contributing.md says how a page marks them."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import BLITSIM, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def pattern_of(shown):
    """A line of three dots stands for any lines."""
    return r"\A" + "".join(r"(?:.*\n)*" if line.strip() == "..." else re.escape(line) + r" *\n"
                           for line in shown.splitlines()) + r"\Z"


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", FENCE.sub("", page.read_text()))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(unittest.TestCase):
    def follow(self, page, folder):
        """Saves the page's files and runs its sessions, in order. Returns the number of commands."""
        (folder / "scripts").mkdir()
        (folder / "scripts" / "blitsim").symlink_to(BLITSIM)
        (folder / "configs").symlink_to(ROOT / "configs")
        environment = os.environ | {"PATH": f"{folder / 'scripts'}:{os.environ['PATH']}"}
        count = 0
        for language, text in FENCE.findall(page.read_text()):
            if language == "yaml" and (name := re.match(r"# ([\w-]+\.yaml)\n", text)):
                (folder / name[1]).write_text(text)
            for step in re.split(r"(?m)^\$ ", text)[1:] if language == "console" else []:
                command, shown = step.split("\n", 1)
                done = subprocess.run(command, shell=True, cwd=folder, env=environment, text=True,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                with self.subTest(page=page.name, command=command):
                    fails = shown.startswith(("error:", "FAILED"))
                    self.assertEqual(done.returncode != 0, fails, done.stdout)
                    self.assertTrue(re.match(pattern_of(shown), done.stdout), f"it prints:\n{done.stdout}")
                count += 1
        return count

    def test_sessions_print_what_is_shown(self):
        counts = {}
        for page in PAGES:
            with tempfile.TemporaryDirectory() as folder:
                counts[page.name] = self.follow(page, Path(folder))
        self.assertGreater(counts["README.md"], 0)
        self.assertGreater(counts["tutorial.md"], 0)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = FENCE.sub("", page.read_text())
            for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_readme_lists_every_page(self):
        for page in PAGES[1:]:
            self.assertTrue(f"](docs/{page.name}) |" in PAGES[0].read_text(), page.name)


if __name__ == "__main__":
    unittest.main()
