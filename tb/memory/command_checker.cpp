#include "tb/memory/command_checker.h"

#include <algorithm>

namespace blitsim::test {
namespace {

using memory::Command;
using enum Command::Kind;

constexpr std::int64_t kNoRow = -1;

bool is_column(const Command& command) { return command.kind == Read || command.kind == Write; }
bool is_precharge(const Command& command) {
  return command.kind == Precharge || command.kind == PrechargeRank;
}
bool is_refresh(const Command& command) { return command.kind == RefreshRank || command.kind == RefreshBank; }
/// Refreshing one bank draws the current of an activate.
bool draws_current(const Command& command) { return command.kind == Activate || command.kind == RefreshBank; }

}  // namespace

CommandChecker::CommandChecker(const memory::Config& config)
    : config_(config),
      open_rows_(config.ranks * config.banks_per_rank(), kNoRow),
      closable_cycles_(open_rows_.size()),
      refreshes_(open_rows_.size()) {}

void CommandChecker::require(bool holds, const char* rule) {
  if (!holds) broken_.insert(rule);
}

bool CommandChecker::touches(const Command& command, unsigned bank) const {
  if (command.kind != PrechargeRank && command.kind != RefreshRank) return command.bank == bank;
  return command.bank / config_.banks_per_rank() == bank / config_.banks_per_rank();
}

void CommandChecker::check(const Command& command) {
  for (const Command& earlier : recent_) check_pair(earlier, command);
  check_activate_window(command);
  check_refresh_interval(command);
  check_state(command);

  const memory::Timing& t = config_.timing;
  const Cycle longest_rule =
      std::max({t.tRFC, t.bank_refresh_cycles(), t.tFAW, t.tCCD_MW, t.tRTW,
                t.tRC + t.CL + t.CWL + config_.burst_cycles + t.tWR + t.tWTR_L + t.tRP});
  while (!recent_.empty() && recent_.front().cycle + longest_rule < command.cycle) recent_.pop_front();
  recent_.push_back(command);
}

void CommandChecker::check_state(const Command& command) {
  const memory::Timing& t = config_.timing;
  for (unsigned bank = 0; bank < open_rows_.size(); ++bank) {
    if (!touches(command, bank)) continue;
    std::int64_t& row = open_rows_[bank];
    Cycle& closable = closable_cycles_[bank];
    if (is_column(command)) {
      require(row == command.row, "row is open");
      const Cycle recovery = command.kind == Read ? t.tRTP : t.CWL + config_.burst_cycles + t.tWR;
      closable = std::max(closable, command.cycle + recovery);
      if (command.auto_precharge) row = kNoRow;
    } else if (is_precharge(command)) {
      if (row != kNoRow) closable = command.cycle;
      row = kNoRow;
    } else {
      require(row == kNoRow, "bank is closed");
      // An automatic precharge begins as soon as one could have been ordered.
      require(closable == 0 || command.cycle >= closable + t.tRP, "tRP");
      if (command.kind != Activate) continue;
      row = command.row;
      closable = command.cycle + t.tRAS;
    }
  }
}

void CommandChecker::check_pair(const Command& earlier, const Command& later) {
  const memory::Timing& t = config_.timing;
  const auto keeps = [&](Cycle gap, const char* rule) { require(later.cycle >= earlier.cycle + gap, rule); };
  keeps(1, "one command a clock");
  if (is_column(earlier) && is_column(later)) return check_columns(earlier, later);

  if (draws_current(earlier) && draws_current(later) && earlier.bank != later.bank) {
    if (earlier.bank / config_.banks_per_group == later.bank / config_.banks_per_group)
      keeps(t.tRRD_L, "tRRD_L");
    if (earlier.bank / config_.banks_per_rank() == later.bank / config_.banks_per_rank())
      keeps(t.tRRD_S, "tRRD_S");
  }
  if (!touches(earlier, later.bank) && !touches(later, earlier.bank)) return;
  if (earlier.kind == RefreshRank) keeps(t.tRFC, "tRFC");
  if (earlier.kind == RefreshBank) keeps(t.bank_refresh_cycles(), "tRFC_PB");
  if (earlier.kind == Activate) {
    if (later.kind == Read) keeps(t.tRCD, "tRCD");
    if (later.kind == Write) keeps(t.tRCD_WR, "tRCD_WR");
    if (later.kind == Activate || is_refresh(later)) keeps(t.tRC, "tRC");
  }
  // A rank's precharge means nothing to a bank that is closed, or closing by itself.
  if (!is_precharge(later) || open_rows_[earlier.bank] == kNoRow) return;
  if (earlier.kind == Activate) keeps(t.tRAS, "tRAS");
  if (earlier.kind == Read) keeps(t.tRTP, "tRTP");
  if (earlier.kind == Write) keeps(t.CWL + config_.burst_cycles + t.tWR, "tWR");
}

void CommandChecker::check_columns(const Command& earlier, const Command& later) {
  const memory::Timing& t = config_.timing;
  const auto keeps = [&](Cycle gap, const char* rule) { require(later.cycle >= earlier.cycle + gap, rule); };
  const bool same_group = earlier.bank / config_.banks_per_group == later.bank / config_.banks_per_group;
  const bool same_rank = earlier.bank / config_.banks_per_rank() == later.bank / config_.banks_per_rank();

  const auto data_start = [&t](const Command& command) {
    return command.cycle + (command.kind == Read ? t.CL : t.CWL);
  };
  const Cycle data_end = data_start(earlier) + config_.burst_cycles;
  require(data_start(later) >= data_end, "one burst on the data bus");
  if (!same_rank) require(data_start(later) >= data_end + t.tRTRS, "tRTRS");

  if (same_rank) keeps(t.tCCD_S, "tCCD_S");
  if (same_group) keeps(t.tCCD_L, "tCCD_L");
  if (earlier.kind == Read && later.kind == Write) keeps(t.tRTW, "tRTW");
  if (earlier.kind == Write && later.kind == Read) {
    if (same_rank) require(later.cycle >= data_end + t.tWTR_S, "tWTR_S");
    if (same_group) require(later.cycle >= data_end + t.tWTR_L, "tWTR_L");
  }
  if (earlier.kind == Write && later.masked && earlier.bank == later.bank) keeps(t.tCCD_MW, "tCCD_MW");
}

void CommandChecker::check_activate_window(const Command& command) {
  if (!draws_current(command)) return;
  const auto in_window = std::ranges::count_if(recent_, [&](const Command& earlier) {
    return draws_current(earlier) && earlier.cycle + config_.timing.tFAW > command.cycle &&
           earlier.bank / config_.banks_per_rank() == command.bank / config_.banks_per_rank();
  });
  require(in_window < 4, "tFAW");
}

/// Each bank's nth refresh is due by n x tREFI. JEDEC lets eight be postponed; this allows less than one.
void CommandChecker::check_refresh_interval(const Command& command) {
  for (unsigned bank = 0; bank < refreshes_.size(); ++bank) {
    require(command.cycle < (refreshes_[bank] + 2) * config_.timing.tREFI, "tREFI");
    if (is_refresh(command) && touches(command, bank)) ++refreshes_[bank];
  }
}

}  // namespace blitsim::test
