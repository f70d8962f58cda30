// Makes a synthetic genome of any size from a real one, and mutated copies of it. Prints the
// matches that it plants in them, as the first nine columns of PAF.
//
// make_genome SOURCE LETTERS RECORDS GENOME [COPY...]

#include <algorithm>
#include <fstream>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include "base/bytes.hpp"

namespace {

constexpr std::string_view bases = "ACGT";
constexpr std::size_t letters_per_snp = 1000;
constexpr std::size_t plants_per_record = 10;
constexpr std::size_t plant_length = 500;

// 0 to 3 for a base, in the order A, C, T, G.
unsigned bits_of(char base) { return static_cast<unsigned>(base) >> 1 & 3; }
char other_base(char base, std::uint64_t draw) {
  return "ACTG"[(bits_of(base) + 1 + draw % 3) & 3];
}

// Repeats the source over and over, with one base in eight changed. A hash of the round and of the
// last eight bases decides each change, so a round keeps the source's repeats but is far from the
// other rounds.
class Rounds {
 public:
  explicit Rounds(const std::string& path) {
    std::ifstream in(path);
    for (std::string line; std::getline(in, line);) {
      if (line.starts_with('>')) continue;
      for (const char letter : line) {
        const auto upper = static_cast<char>(letter & ~0x20);
        if (bases.find(upper) != std::string_view::npos) source_ += upper;
      }
    }
    if (source_.empty()) throw std::runtime_error(path + ": has no bases");
  }

  std::string take(std::size_t length) {
    std::string letters(length, 'N');
    for (char& letter : letters) {
      letter = source_[next_];
      context_ = (context_ << 2 | bits_of(letter)) & 0xFFFF;
      const std::uint64_t draw = sapwood::scramble(sapwood::scramble(round_) >> 20 ^ context_);
      letter = draw >> 61 == 0 ? other_base(letter, draw >> 32) : letter;
      if (++next_ < source_.size()) continue;
      next_ = 0;
      ++round_;
    }
    return letters;
  }

 private:
  std::string source_;
  std::size_t next_ = 0;
  std::uint64_t round_ = 1;
  std::uint64_t context_ = 0;
};

struct Plant {
  std::string letters;
  std::size_t in_genome = 0;
  std::size_t in_copy = 0;
  bool reversed = false;
};

std::vector<Plant> draw_plants(std::size_t length, std::mt19937_64& random) {
  const std::size_t room = length / plants_per_record;
  if (room < 8 * plant_length) throw std::runtime_error("the records are too short");
  std::vector<Plant> plants;
  for (std::size_t i = 0; i < plants_per_record; ++i) {
    std::string letters(plant_length, 'N');
    for (char& letter : letters) letter = bases[random() % 4];
    plants.push_back({letters, (i + 1) * room - 2 * plant_length,
                      (plants_per_record - 1 - i) * room + plant_length, i % 2 == 1});
  }
  return plants;
}

// The flanks differ between genome and copy on either strand, so the match ends with the plant.
void put_plant(std::string letters, bool reversed, char flank, char* place) {
  if (reversed) {
    std::reverse(letters.begin(), letters.end());
    for (char& letter : letters) letter = "TGAC"[bits_of(letter)];
  }
  place[-1] = *std::copy(letters.begin(), letters.end(), place) = flank;
}

void write_record(const std::string& name, std::string_view letters, std::ofstream& out) {
  constexpr std::size_t width = 80;
  out << '>' << name << " synthetic\n";
  for (std::size_t at = 0; at < letters.size(); at += width)
    out << letters.substr(at, width) << '\n';
  if (!out.flush()) throw std::runtime_error("cannot write " + name);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() < 4) throw std::runtime_error("give SOURCE LETTERS RECORDS GENOME [COPY...]");
  Rounds rounds(words[0]);
  const std::size_t records = std::stoull(words[2]);
  const std::size_t length = std::stoull(words[1]) / records;
  std::vector<std::ofstream> files(words.begin() + 3, words.end());
  std::mt19937_64 random(length);
  for (std::size_t record = 1; record <= records; ++record) {
    const std::string name = "chr" + std::to_string(record);
    const std::vector<Plant> plants = draw_plants(length, random);
    std::string genome = rounds.take(length);
    for (std::size_t file = 1; file < files.size(); ++file) {
      std::string copy = genome;
      for (std::size_t snps = length / letters_per_snp; snps > 0; --snps) {
        char& letter = copy[random() % length];
        letter = other_base(letter, random());
      }
      for (const Plant& one : plants) put_plant(one.letters, one.reversed, 'C', &copy[one.in_copy]);
      write_record(name, copy, files[file]);
    }
    for (const Plant& one : plants) {
      put_plant(one.letters, false, 'A', &genome[one.in_genome]);
      const auto place = [&](std::size_t start) {
        return name + '\t' + std::to_string(length) + '\t' + std::to_string(start) + '\t' +
               std::to_string(start + plant_length);
      };
      std::cout << place(one.in_copy) << (one.reversed ? "\t-\t" : "\t+\t") << place(one.in_genome)
                << '\n';
    }
    write_record(name, genome, files[0]);
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
