// Prints the seconds that one thread takes to read, check and pack some sequence files.

#include <chrono>
#include <iostream>

#include "sapwood/base/parallel.hpp"
#include "sapwood/io/load_text.hpp"

int main(int argc, char** argv) try {
  const std::vector<std::string> paths(argv + 1, argv + argc);
  const auto start = std::chrono::steady_clock::now();
  sapwood::with_threads(1, [&] { sapwood::io::load_text(paths, {}); });
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()
            << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
