// Does what `sapwood compare` does. Usage: compare_pair REFERENCE QUERY FOLDER

#include "sapwood/api/compare.hpp"

#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 4) throw sapwood::Error("usage: compare_pair REFERENCE QUERY FOLDER");
  std::cout << sapwood::api::compare(argv[1], argv[2], argv[3]).text << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
