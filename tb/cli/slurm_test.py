"""Sweeps on a real one-node Slurm, in a network namespace that has only loopback."""

import fcntl
import os
import shutil
import signal
import socket
import struct
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from harness import SKIPPED_STATUS, wait_until
from sweep_test import ENDLESS, GRID, PIXEL, SweepCase

SIOCSIFFLAGS, SIOCSIFADDR, IFF_UP = 0x8914, 0x8916, 1
CONFIG = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge
StateSaveLocation={folder}
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
MaxArraySize=3
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=3
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node
"""


def slurm(*words):
    return subprocess.run(words, capture_output=True, text=True).stdout.strip()


def raise_loopback():
    with socket.socket() as control:
        fcntl.ioctl(control, SIOCSIFFLAGS, struct.pack("16sH22x", b"lo", IFF_UP))
        # No name resolves while 127.0.0.1 is the only address.
        fcntl.ioctl(control, SIOCSIFADDR,
                    struct.pack("16sH2x4s16x", b"lo:1", socket.AF_INET, socket.inet_aton("127.0.0.2")))


class Slurm(SweepCase):
    @classmethod
    def start_daemon(cls, *words):
        daemon = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        cls.addClassCleanup(daemon.wait)
        cls.addClassCleanup(daemon.terminate)

    @classmethod
    def setUpClass(cls):
        raise_loopback()
        folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, folder)
        (folder / "key").write_bytes(os.urandom(128))
        host = socket.gethostname().split(".")[0]
        (folder / "slurm.conf").write_text(CONFIG.format(folder=folder, host=host))
        os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
        cls.start_daemon("munged", "--foreground", "--force", f"--socket={folder}/munge",
                         *(f"--{name}-file={folder}/{name}" for name in ("key", "pid", "seed")))
        wait_until((folder / "munge").exists)
        cls.start_daemon("slurmctld", "-D")
        cls.start_daemon("slurmd", "-D", "-N", "node")
        wait_until(lambda: slurm("sinfo", "--noheader", "--format=%T") == "idle")

    def tearDown(self):
        slurm("scancel", "--name=blitsim")
        wait_until(lambda: not slurm("squeue", "--noheader"))

    def running_task(self):
        wait_until(lambda: slurm("squeue", "--noheader", "--states=RUNNING"))
        return slurm("squeue", "--noheader", "--states=RUNNING", "--format=%i %P %a %l").split()

    def assert_same_as_here(self, *options, status=0):
        self.sweep(*options, output="here", status=status)
        self.assertEqual((self.folder / "out/results.csv").read_bytes(),
                         (self.folder / "here/results.csv").read_bytes())

    def test_more_points_than_an_array_holds_give_the_same_table(self):
        self.write("pixel.yaml", PIXEL)
        self.study(scenarios=["copy.yaml", "pixel.yaml"], vary=GRID)
        options = ("--hardware=mobile-lpddr4", "--set=engine.clock_mhz=321")
        self.assertIn("12 points in 3 tasks", self.sweep("--slurm", *options, status=1))
        self.assert_same_as_here(*options, status=1)
        self.assertEqual(len(list(self.folder.glob("out/slurm/*.log"))), 3)

    def test_a_cancelled_task_is_submitted_again(self):
        self.study(vary={"memory.channels": [1, 2]})
        # Held, so that the task is cancelled before it can finish.
        slurm("scontrol", "update", "PartitionName=other", "State=DOWN")
        process = self.start("--slurm", "--partition=other")
        wait_until(lambda: slurm("squeue", "--noheader"))
        slurm("scancel", slurm("squeue", "--noheader", "--format=%F") + "_1")
        slurm("scontrol", "update", "PartitionName=other", "State=UP")
        self.assertEqual(self.finish(process).count("Slurm job"), 2)
        self.assert_same_as_here()

    def test_options_reach_slurm_and_an_interrupt_cancels_the_job(self):
        self.study(vary={**ENDLESS, "parameters.times": [5000]})
        process = self.start("--slurm", "--timing-only", "--partition=other", "--account=gpu", "--time=7")
        first, *settings = self.running_task()
        self.assertEqual(settings, ["other", "gpu", "7:00"])
        time.sleep(0.5)
        slurm("scancel", first)
        self.assertNotEqual(self.running_task()[0], first)
        process.terminate()
        self.assertIn("interrupted", self.finish(process, -signal.SIGTERM))
        wait_until(lambda: not slurm("squeue", "--noheader"))
        self.assertEqual(self.saved(), [])

    def test_a_refusal_is_passed_on(self):
        self.study()
        self.assertIn("invalid partition", self.sweep("--slurm", "--partition=absent", status=2))


def main():
    os.environ["PATH"] += ":/usr/sbin"
    if os.environ.get("BLITSIM_SLURM_ISOLATED"):
        unittest.main()
    programs = ("munged", "slurmctld", "slurmd", "sbatch", "unshare")
    missing = [name for name in programs if not shutil.which(name)]
    if missing or subprocess.run(["unshare", "--net", "true"]).returncode != 0:
        print("skipped: needs", ", ".join(missing) or "root, for a network namespace")
        sys.exit(SKIPPED_STATUS)
    os.environ["BLITSIM_SLURM_ISOLATED"] = "1"
    os.execvp("unshare", ["unshare", "--net", sys.executable, *sys.argv])


if __name__ == "__main__":
    main()
