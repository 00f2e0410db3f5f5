#include "solver/parallel/folder/manifest.hpp"

#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>

namespace orbical {
namespace {

using Json = nlohmann::ordered_json;

Json json_of(const Digest& digest) {
  return {{"bytes", digest.bytes}, {"crc64", to_hex(digest.crc)}};
}

Digest digest_from(const Json& json) {
  return {json.at("bytes"),
          std::strtoull(json.at("crc64").get<std::string>().c_str(), nullptr, 16)};
}

Json json_of(const Part& part) {
  if (part.heirs > 0) return {{"first_heir", part.first_heir}, {"heirs", part.heirs}};
  Json cubes = Json::array();
  for (const Cube& cube : part.cubes) {
    Json& literals = cubes.emplace_back(Json::array());
    for (const Lit lit : cube) literals.push_back(lit.dimacs());
  }
  return {{"cubes", std::move(cubes)}};
}

Part part_from(const Json& json) {
  if (json.contains("heirs")) return {{}, json.at("first_heir"), json.at("heirs")};
  Part part;
  for (const Json& literals : json.at("cubes")) {
    Cube& cube = part.cubes.emplace_back();
    for (const Json& literal : literals) cube.push_back(Lit::from_dimacs(literal));
  }
  return part;
}

Json json_of(const OrderedTable& ordered) {
  const Table& table = ordered.table;
  Json json{{"covers", static_cast<std::uint64_t>(ordered.covers)}, {"sets", table.set_sizes}};
  for (const Relation& relation : table.relations) {
    std::vector<int> cells;
    cells.reserve(relation.cells.size());
    for (const Lit cell : relation.cells) cells.push_back(cell.dimacs());
    json["relations"].push_back({{"axes", relation.axes}, {"cells", cells}});
  }
  for (const Table::Entry& entry : table.order) json["order"].push_back({entry.relation, entry.at});
  return json;
}

OrderedTable table_from(const Json& json) {
  Table table{json.at("sets"), {}, {}};
  for (const Json& relation : json.at("relations")) {
    table.relations.push_back({relation.at("axes"), {}});
    for (const int cell : relation.at("cells"))
      table.relations.back().cells.push_back(Lit::from_dimacs(cell));
  }
  for (const Json& entry : json.at("order")) table.order.push_back({entry.at(0), entry.at(1)});
  return {std::move(table), ConstraintId{json.at("covers").get<std::uint64_t>()}};
}

std::string checksum_of(const Json& json) {
  Digest digest;
  digest.add(json.dump());
  return to_hex(digest.crc);
}

Manifest manifest_from(const Json& json) {
  const Json& files = json.at("files");
  Manifest manifest{digest_from(files.at("input.cnf")),
                    digest_from(files.at("stage.pbp")),
                    digest_from(files.at("staged.cnf")),
                    digest_from(files.at("staged.ids")),
                    {json.at("highest_variable"), json.at("variables")},
                    ConstraintId{json.at("stage_constraints").get<std::uint64_t>()},
                    json.at("released"),
                    json.at("refuted"),
                    {}};
  for (const Json& part : json.at("parts")) manifest.parts.push_back(part_from(part));
  if (json.at("format") == Manifest::kFormatWithTable)
    manifest.table = table_from(json.at("table"));
  return manifest;
}

}  // namespace

std::uint64_t Manifest::task(std::size_t part) const {
  Digest digest;
  for (const Digest& file : {input, stage, clauses, ids}) digest.add(to_hex(file.crc) + ' ');
  digest.add(std::to_string(part) + ' ' + json_of(parts[part]).dump());
  return digest.crc;
}

/// A key or a part on each line.
std::string text_of(const Manifest& manifest) {
  Json json{{"format", manifest.table ? Manifest::kFormatWithTable : Manifest::kFormat},
            {"about", "a formula split by orbical: see --conquer and --join in its manual"},
            {"version", ORBICAL_VERSION},
            {"files",
             {{"input.cnf", json_of(manifest.input)},
              {"stage.pbp", json_of(manifest.stage)},
              {"staged.cnf", json_of(manifest.clauses)},
              {"staged.ids", json_of(manifest.ids)}}},
            {"variables", manifest.names.last_declared},
            {"highest_variable", manifest.names.last_used},
            {"stage_constraints", static_cast<std::uint64_t>(manifest.last_id)},
            {"released", manifest.released},
            {"refuted", manifest.refuted}};
  if (manifest.table) json["table"] = json_of(*manifest.table);
  std::string text = "{\n";
  for (const auto& item : json.items())
    text += "  \"" + item.key() + "\": " + item.value().dump() + ",\n";
  text += "  \"parts\": [";
  Json& parts = json["parts"] = Json::array();
  for (const Part& part : manifest.parts) {
    text += parts.empty() ? "\n    " : ",\n    ";
    text += parts.emplace_back(json_of(part)).dump();
  }
  return text + "\n  ],\n  \"crc64\": \"" + checksum_of(json) + "\"\n}\n";
}

Manifest read_manifest(const std::filesystem::path& path) try {
  std::ifstream file(path);
  if (!file) throw DamagedFile(path, "cannot be read: " + std::generic_category().message(errno));
  Json json = Json::parse(file);
  if (json.at("format") != Manifest::kFormat && json["format"] != Manifest::kFormatWithTable) {
    throw DamagedFile(path, "has format " + json["format"].dump() +
                                ", and this orbical reads only " +
                                std::to_string(Manifest::kFormat) + " and " +
                                std::to_string(Manifest::kFormatWithTable));
  }
  if (json["format"] == Manifest::kFormatWithTable && !json.contains("table"))
    throw DamagedFile(path, "has format 2, and no table");
  const std::string checksum = json.at("crc64");
  json.erase("crc64");
  if (checksum != checksum_of(json)) throw DamagedFile(path, "is altered");
  Manifest manifest = manifest_from(json);
  std::vector<Cube> cubes;
  for (const Part& part : manifest.parts)
    cubes.insert(cubes.end(), part.cubes.begin(), part.cubes.end());
  if (!covers_everything(std::move(cubes)))
    throw DamagedFile(path, "is altered: its cubes do not cover all assignments");
  return manifest;
} catch (const Json::exception&) {
  throw DamagedFile(path, "is cut short or altered");
}

}  // namespace orbical
