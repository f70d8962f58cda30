#pragma once

#include "sapwood/results.hpp"
#include "source.hpp"

namespace sapwood::cli {

/// A command that prints matches between a reference and queries.
class MatchCommand : public Command {
 public:
  void declare(Arguments& arguments) final;
  void run(const Console& console) final;

 private:
  virtual void declare_own(Arguments& arguments) = 0;
  virtual void find(const Index& reference, const Text& query, const Sink<Match>& sink) const = 0;

  Index open_reference(const Console& console) const;
  Text load_query(Alphabet alphabet, const Console& console) const;
  void print(const Index& reference, const Text& query, const Console& console,
             io::Output& out) const;

  std::string reference_;
  std::vector<std::string> queries_;
  std::string format_ = "paf";
  StrandOption strand_;
  InputOptions input_;
  OutputOption output_;
};

}  // namespace sapwood::cli
