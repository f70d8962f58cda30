// The Snakemake profiles for Slurm, with scripts that stand in for Slurm's commands.

#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

class SlurmProfile : public ScratchTest {
 protected:
  // Each argument is the script that stands in for that command.
  std::string status(const std::string& squeue, const std::string& sacct = "exit 1") const {
    write("bin/squeue", "#!/bin/sh\n" + squeue);
    write("bin/sacct", "#!/bin/sh\n" + sacct);
    return output_of("chmod +x bin/*; PATH=$PWD/bin:$PATH " SAPWOOD_EXAMPLES
                     "/cluster/slurm/job_status.sh '7;cluster'");
  }

  const std::string forgotten = "echo slurm_load_jobs error: Invalid job id specified >&2; exit 1";
};

TEST_F(SlurmProfile, OnlyAJobThatHasEndedFails) {
  for (const std::string state :
       {"PENDING", "SIGNALING", "STOPPED", "RESV_DEL_HOLD", "UNHEARD_OF"}) {
    EXPECT_EQ(status("echo " + state), "running\n") << state;
  }
  for (const std::string state : {"FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL"}) {
    EXPECT_EQ(status("echo " + state), "failed\n") << state;
  }
  EXPECT_EQ(status("echo COMPLETED"), "success\n");
  EXPECT_EQ(status(forgotten, "echo COMPLETED"), "success\n");
  EXPECT_EQ(status(forgotten, "echo CANCELLED by 1000"), "failed\n");
}

TEST_F(SlurmProfile, AQueryWithoutAnAnswerIsAskedAgain) {
  const std::string no_accounts = "echo Slurm accounting storage is disabled >&2; exit 1";
  EXPECT_EQ(status("echo Socket timed out >&2; exit 1"), "running\n");
  EXPECT_EQ(status("echo Socket timed out >&2; exit 1", no_accounts), "running\n");
  EXPECT_EQ(status(forgotten), "running\n");
  EXPECT_EQ(status(forgotten, no_accounts), "failed\n");
}

TEST_F(SlurmProfile, ForSnakemake8SaysWhatTheOneFor7Says) {
  const std::string folder = SAPWOOD_EXAMPLES "/cluster/slurm/";
  EXPECT_EQ(output_of("grep -v '^#' " + folder + "config.v8+.yaml"),
            "executor: cluster-generic\n" +
                output_of("sed -E '/^#/d; s/^cluster:/cluster-submit:/; s/^restart-times/retries/;"
                          "s/^cluster-([a-z]+):/cluster-generic-\\1-cmd:/' " +
                          folder + "config.yaml"));
}

}  // namespace
}  // namespace sapwood::test
