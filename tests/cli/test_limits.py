"""Too much input, too little memory or an early Ctrl-C ends in one line at most."""

import bz2
import gzip
import lzma
import subprocess
import sys

import pytest

from igraph_dyncut._cli import main

DECLARATIONS = {
    "x.net": "*Vertices {0}\n*Edges\n1 2\n",
    "x.max": "p max {0} 1\na 1 2 1\n",
    "x.mtx": "%%MatrixMarket matrix coordinate pattern general\n{0} {0} 1\n1 2\n",
    "x.metis": "{0} 1\n2\n1\n",
    "x.tntp": "<NUMBER OF NODES> {0}\n<NUMBER OF LINKS> 1\n1 2 1 ;\n",
}


@pytest.mark.parametrize("name", DECLARATIONS)
def test_limit_on_declared_vertices(name, tmp_path, capsys):
    path = tmp_path / name
    path.write_text(DECLARATIONS[name].format(30_000_000))
    assert main(["tree", str(path)]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert "30,000,000 vertices, more than the limit of 10,000,000; --max-vertices" in line
    path.write_text(DECLARATIONS[name].format(5))
    assert [main(["tree", str(path), "--max-vertices", limit]) for limit in "45"] == [1, 0]


@pytest.mark.parametrize("command", [["tree"], ["replay", "--window", "1"]])
def test_limit_on_unpacked_size(command, tmp_path, capsys):
    path = tmp_path / "x.gz"
    path.write_bytes(gzip.compress(b"a b 1" + b"\n" * (1 << 19)))
    assert main([*command, str(path), "--max-unpacked", "512K"]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert "more than the limit of 524,288 bytes; --max-unpacked" in line
    assert main([*command, str(path), "--max-unpacked", "1M"]) == 0


@pytest.mark.parametrize("packing", [gzip, bz2, lzma])
def test_filler_is_refused_before_its_end(packing, tmp_path, capsys):
    path = tmp_path / "x"
    path.write_bytes(packing.compress(b" " * (1 << 25)) * 128 + b"damage that is never reached")
    assert main(["tree", str(path)]) == 1
    assert "-fold so far, which would pass the limit of 1,073,741,824 bytes" in capsys.readouterr().err


def run(setup, *arguments):
    program = f"import sys\n{setup}\nfrom igraph_dyncut._cli import main\nsys.exit(main())"
    return subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True, text=True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on the address space")
def test_out_of_memory_is_one_line(tmp_path):
    path = tmp_path / "x.net"
    path.write_text(DECLARATIONS["x.net"].format(9_000_000))
    cap = """import resource, igraph_dyncut._cli.arguments
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**26, used + 2**26))"""
    done = run(cap, "tree", str(path))
    assert (done.returncode, done.stderr) == (1, f"igraph-dyncut: {path}: out of memory\n")


def test_ctrl_c_while_a_library_loads():
    interrupt = """import signal
def interrupt(event, details):
    if event == "import" and details[0] == "numpy":
        signal.raise_signal(signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(interrupt)"""
    done = run(interrupt, "demo")
    assert (done.returncode, done.stderr) == (130, "")
