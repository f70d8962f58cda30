// What a Job needs to know of with_threads().
#pragma once

namespace sapwood::detail {

/// Whether the caller is within with_threads().
bool threads_are_chosen();

}  // namespace sapwood::detail
