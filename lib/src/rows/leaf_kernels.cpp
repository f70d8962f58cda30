// The vector loops over rows, written once with Highway, and the functions that dispatch to them.
//
// They read a row as two words: the position and the LCP in the low 48 bits of each, a symbol
// above each of those, and previous_ends() in the last bit.

#include "rows/leaf_kernels.hpp"

#include <array>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rows/leaf_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sapwood::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

static_assert(sizeof(Row) == 16 && position_bits == 48);

// add_to_totals(). Positions and LCPs stay in alternate lanes, so nothing is shuffled, and the
// lanes of the positions are counted too but ignored.
void total_rows(const Row* rows, std::size_t count, Length most_short, RowTotals& totals) {
  constexpr std::size_t most_lanes = 8;
  const hn::CappedTag<std::int64_t, most_lanes> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto* words = reinterpret_cast<const std::int64_t*>(rows);
  const auto mask = hn::Set(tag, static_cast<std::int64_t>(position_mask));
  const auto limit = hn::Set(tag, static_cast<std::int64_t>(most_short));
  auto all = hn::Zero(tag);
  auto longs = hn::Zero(tag);
  std::size_t done = 0;
  for (; lanes > 1 && done + lanes <= count; done += lanes) {
    const auto first = hn::And(hn::LoadU(tag, words + 2 * done), mask);
    const auto second = hn::And(hn::LoadU(tag, words + 2 * done + lanes), mask);
    all = hn::Or(all, hn::Or(first, second));
    longs = hn::Sub(longs, hn::Add(hn::VecFromMask(tag, hn::Gt(first, limit)),
                                   hn::VecFromMask(tag, hn::Gt(second, limit))));
  }
  std::array<std::int64_t, most_lanes> all_lanes;
  std::array<std::int64_t, most_lanes> long_lanes;
  hn::StoreU(all, tag, all_lanes.data());
  hn::StoreU(longs, tag, long_lanes.data());
  RowTotals sum = totals;
  for (std::size_t lane = 1; lane < lanes; lane += 2) {
    sum.positions |= static_cast<std::uint64_t>(all_lanes[lane - 1]);
    sum.lcps |= static_cast<std::uint64_t>(all_lanes[lane]);
    sum.long_lcps += static_cast<std::size_t>(long_lanes[lane]);
  }
  for (; done < count; ++done) {
    sum.positions |= rows[done].position().value;
    sum.lcps |= rows[done].lcp();
    sum.long_lcps += rows[done].lcp() > most_short ? 1U : 0U;
  }
  sum.count += count;
  totals = sum;
}

// One vector of rows, each as four quarters of 32 bits.
template <class Tag>
HWY_INLINE void split_vector(Tag tag, const Row* rows, Symbol most_symbol, Byte* lcps,
                             Byte* marks) {
  const auto lane_value = [&](std::int32_t value) { return hn::Set(tag, value); };
  hn::Vec<Tag> position;
  hn::Vec<Tag> suffix_top;
  hn::Vec<Tag> lcp;
  hn::Vec<Tag> fork_top;
  hn::LoadInterleaved4(tag, reinterpret_cast<const std::int32_t*>(rows), position, suffix_top, lcp,
                       fork_top);
  const auto most = lane_value(most_symbol);
  const auto branch = hn::Min(hn::And(hn::ShiftRight<16>(fork_top), lane_value(0x7FFF)), most);
  const auto bwt_symbol = hn::Min(hn::ShiftRight<16>(suffix_top), most);
  const auto ends = hn::And(hn::ShiftRight<31>(fork_top), lane_value(1 << previous_ends_shift));
  const auto high_part = hn::Or(hn::ShiftRight<8>(lcp), hn::ShiftLeft<16>(fork_top));
  const auto high_mark =
      hn::IfThenZeroElse(hn::Eq(high_part, hn::Zero(tag)), lane_value(high_part_mark));
  const auto all =
      hn::Or(hn::Or(branch, hn::ShiftLeft<bwt_shift>(bwt_symbol)), hn::Or(ends, high_mark));
  const hn::Rebind<Byte, Tag> byte_tag;
  hn::StoreU(hn::DemoteTo(byte_tag, hn::And(lcp, lane_value(255))), byte_tag, lcps);
  hn::StoreU(hn::DemoteTo(byte_tag, all), byte_tag, marks);
}

// split_lcps_and_marks().
void split_rows(const Row* rows, std::size_t count, Symbol most_symbol, Byte* columns) {
  const hn::ScalableTag<std::int32_t> tag;
  std::size_t done = 0;
  for (; done + hn::Lanes(tag) <= count; done += hn::Lanes(tag)) {
    split_vector(tag, rows + done, most_symbol, columns + done, columns + count + done);
  }
  for (; done < count; ++done) {
    split_vector(hn::CappedTag<std::int32_t, 1>(), rows + done, most_symbol, columns + done,
                 columns + count + done);
  }
}

}  // namespace sapwood::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sapwood::kernels {

HWY_EXPORT(total_rows);
HWY_EXPORT(split_rows);

void add_to_totals(std::span<const Row> rows, Length most_short, RowTotals& totals) {
  HWY_DYNAMIC_DISPATCH(total_rows)(rows.data(), rows.size(), most_short, totals);
}

void split_lcps_and_marks(std::span<const Row> rows, Symbol most_symbol, Byte* columns) {
  HWY_DYNAMIC_DISPATCH(split_rows)(rows.data(), rows.size(), most_symbol, columns);
}

}  // namespace sapwood::kernels
#endif
