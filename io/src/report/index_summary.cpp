// Gathers an index's figures as JSON, from which the plain listing is printed too.

#include "report/index_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/wording.hpp"
#include "tree/suffix_tree.hpp"
#include "write/escapes.hpp"

namespace sapwood::io {
namespace {

using Json = nlohmann::ordered_json;

Json describe_documents(const Text& text, std::uint64_t most) {
  Json documents = Json::array();
  for (DocumentNumber number; number.value < std::min(most, text.documents.size()); ++number) {
    const Document& document = text.documents[number.value];
    Length letters = 0;
    for (const Record& record :
         text.records.slice(document.first_record.value, document.record_count)) {
      letters += record.length;
    }
    documents.push_back({{"name", text.document_name(number)},
                         {"records", document.record_count},
                         {"letters", letters}});
  }
  return documents;
}

Json describe(const Index& index) {
  const Header& header = index.header();
  const Text& text = index.text();
  Json sections;
  for (std::size_t i = 0; i < section_names.size(); ++i) {
    sections[std::string(section_names[i])] = header.sections[i].size;
  }
  return {{"format_version", header.version},
          {"alphabet", name_of(text.alphabet())},
          {"strands", text.strands == Strands::both ? "both" : "forward"},
          {"lowercase_masked", text.lowercase_masked},
          {"documents", text.documents.size()},
          {"records", text.records.size()},
          {"letters", text.letter_count},
          {"suffixes", header.rows},
          {"file_bytes", header.file_size()},
          {"free_bytes", header.free_pages() * header.page_size},
          {"generation", header.generation},
          {"visits", header.visits},
          {"section_bytes", sections},
          {"tree",
           {{"page_bytes", header.page_size},
            {"position_bytes", header.position_width},
            {"rank_base", header.rank_base},
            {"root_rank", header.layout().rank_of(header.rows, header.visits)},
            {"partitions", header.shape.partitions},
            {"components", header.shape.components},
            {"nodes", header.shape.nodes},
            {"leaf_pages", index.tree().rows.page_count()}}}};
}

void write_fields(const Json& fields, std::size_t indent, Output& out) {
  for (const auto& [key, value] : fields.items()) {
    std::string label = std::string(indent, ' ') + key;
    std::replace(label.begin(), label.end(), '_', ' ');
    if (value.is_object()) {
      out << label << '\n';
      write_fields(value, indent + 2, out);
    } else if (value.is_boolean()) {
      out << fmt::format("{:20}{}\n", label, value.get<bool>() ? "yes" : "no");
    } else {
      out << fmt::format(
          "{:20}{}\n", label,
          value.is_string() ? value.get<std::string>() : with_commas(value.get<std::uint64_t>()));
    }
  }
}

}  // namespace

void write_summary(const Index& index, Output& out) {
  constexpr std::uint64_t most_listed = 20;
  write_fields(describe(index), 0, out);
  out << "document list\n";
  for (const Json& document : describe_documents(index.text(), most_listed)) {
    out << fmt::format("  {:17} {}, {}\n", as_field(document["name"].get<std::string>()),
                       counted(document["records"].get<std::uint64_t>(), "record"),
                       counted(document["letters"].get<std::uint64_t>(), "letter"));
  }
  const std::uint64_t documents = index.text().documents.size();
  if (documents > most_listed) {
    out << "  and " << with_commas(documents - most_listed) << " more, which --json lists\n";
  }
}

void write_summary_json(const Index& index, Output& out) {
  index.text().load_records();
  Json summary = describe(index);
  summary["document_list"] = describe_documents(index.text(), index.text().documents.size());
  out << summary.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

}  // namespace sapwood::io
