import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from conftest import ORBICAL, SANITIZED, generate, run, verdict, write

TOOLS = {"gz": "gzip", "bz2": "bzip2", "xz": "xz", "lzma": "lzma", "zst": "zstd"}
TINY = b"p cnf 1 2\n1 0\n-1 0\n"


def pack(command, data):
    return subprocess.check_output([*command.split(), "-c"], input=data)


def unpack(name):
    """The real tool fails on an archive that has no proper end."""
    plain = Path(Path(name).stem)
    plain.write_bytes(pack(TOOLS[Path(name).suffix[1:]] + " -d", Path(name).read_bytes()))
    return plain


@pytest.mark.parametrize("suffix", TOOLS)
def test_outputs_are_compressed_by_name(suffix):
    cnf = generate("php", 8)
    names = [f"{stem}.{suffix}" for stem in ["proof", "copy", "result", "cycles"]]
    options = [f"--write-cnf={names[1]}", "-w", names[2], f"--symmetries={names[3]}"]
    done = run("--check", "--plain", *options, cnf, write(names[0], "old" * 10**6))
    assert done.returncode == 20 and "c VeriPB verified the proof" in done.out
    proof, copy, result, cycles = map(unpack, names)
    assert verdict(copy, proof) == "s VERIFIED UNSATISFIABLE"
    assert proof.stat().st_size > max(1 << 18, 2 * Path(names[0]).stat().st_size)
    assert (copy.read_text(), result.read_text()) == (cnf.read_text(), "s UNSATISFIABLE\n")
    assert cycles.read_text() == ""


@pytest.mark.parametrize("suffix", TOOLS)
def test_a_stopped_archive_is_complete(suffix):
    cnf = generate("php", 14)
    assert run("--symmetry=off", "-t", "0.1", cnf, f"heeded.{suffix}").returncode == 0
    # A read that blocks leaves the ending to the signal handler.
    reader, writer = os.pipe()
    assert run("-t", "0.01", "-", f"forced.{suffix}", stdin=reader).returncode == 0
    os.close(reader)
    os.close(writer)
    for stem in ["heeded", "forced"]:
        assert verdict(cnf, unpack(f"{stem}.{suffix}")) == "s VERIFIED NO CONCLUSION"


def test_a_forced_end_completes_a_drat_archive():
    os.mkfifo("pipe.drat.gz")
    command = [ORBICAL, "-q", "--no-binary", generate("php", 14), "pipe.drat.gz"]
    with subprocess.Popen(command) as solver, open("pipe.drat.gz", "rb") as pipe:
        start = pipe.read(100)
        # The stop and the end of its grace arrive together, so the run cannot heed it.
        for number in signal.SIGSTOP, signal.SIGPROF, signal.SIGALRM, signal.SIGCONT:
            solver.send_signal(number)
        Path("proof.gz").write_bytes(start + pipe.read())
    assert solver.returncode == 0 and b" 0\n" in unpack("proof.gz").read_bytes()


@pytest.mark.parametrize("suffix", TOOLS)
def test_an_archive_starts_over_for_the_attempt_that_wins(suffix):
    cnf = generate("php", 14)
    for name in "plain", f"proof.{suffix}":
        assert run("--symmetry-delay=3000", cnf, name).returncode == 20
    assert unpack(f"proof.{suffix}").read_bytes() == Path("plain").read_bytes()
    assert verdict(cnf, "proof") == "s VERIFIED UNSATISFIABLE"


def test_an_archive_that_cannot_be_written():
    Path("full.gz").symlink_to("/dev/full")
    done = run("-", "full.gz", input=TINY)
    assert (done.returncode, done.status) == (1, ["s UNKNOWN"]) and "No space left" in done.err


@pytest.mark.parametrize("command", [
    "zstd --long=28", "zstd --long=31", "lzma", "lzma --lzma1=dict=4KiB,lc=0,pb=0",
    "xz --check=sha256 --delta --lzma2",
])  # fmt: skip
def test_unusual_archives_are_read(command):
    assert run("--write-cnf=copy", input=pack(command, TINY)).returncode == 20
    assert Path("copy").read_bytes() == TINY


@pytest.mark.parametrize("tool", TOOLS.values())
def test_what_follows_an_archive(tool):
    for padding in [b"\n", b"\r\n", b"\0\0 \n\x1a"]:
        assert run(input=pack(tool, TINY) + padding).returncode == 20
    done = run("--relaxed", input=pack(tool, TINY[:-5]) + b"\n-1 0\nc the rest is plain text\n")
    assert done.returncode == 1 and f"the {tool} archive is" in done.err
    assert tool == "lzma" or "followed by other data" in done.err


@pytest.mark.skipif(SANITIZED, reason="a sanitizer needs terabytes of address space")
def test_no_memory_is_not_damage():
    lzma = pack("lzma", TINY)
    for packed in [pack("zstd --long=31", TINY), lzma[:1] + b"\0\0\0\x80" + lzma[5:]]:
        done = run(
            input=packed, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30,) * 2)
        )
        assert (done.returncode, done.err) == (1, "orbical: error: out of memory\n")
