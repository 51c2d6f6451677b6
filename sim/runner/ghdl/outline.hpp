#pragma once

#include <map>
#include <optional>

#include "sim/runner/tokens.hpp"

// What a VHDL file declares, as far as a harness needs to know. Names are in lower case unless they
// are said to be as written. Text that is no VHDL gives some outline too; GHDL reports the errors.
namespace ledtwin::sim {

// A generic, a port, a signal, a variable or a record's field.
struct VhdlObject {
  std::string name;  // as written
  std::string mode;  // in, out, inout or buffer
  std::string subtype;
  std::string type_name;
  std::string initial_value;
  TokenSpan tokens;  // of the declaration, which may have other names too

  // As a generic or a port.
  std::string declaration() const;
};

struct VhdlType {
  enum class Kind { Logic, Integer, Enumeration, Array, Record, Subtype, Other };

  Kind kind = Kind::Other;
  VhdlObject element;  // of an array, or what a subtype is of
  std::vector<std::string> index_types;
  bool is_unconstrained = false;  // an array that leaves its ranges open
  std::vector<VhdlObject> fields;
  std::vector<std::string> literals;
};

struct VhdlInterface {
  std::string name;  // as written
  std::vector<VhdlObject> generics;
  std::vector<VhdlObject> ports;
  TokenSpan port_clause;
};

struct VhdlInstance {
  std::string entity;
  // Each formal, or nothing where it goes by position, and its actual.
  std::vector<std::pair<std::string, TokenSpan>> connections;
};

struct VhdlProcess {
  TokenSpan tokens;
  std::vector<VhdlObject> variables;
};

struct VhdlUnit {
  std::string kind;  // entity, architecture, package, body, configuration or context
  std::string name;
  std::string primary;  // an architecture's entity, or a body's package
  TokenSpan context;    // the library and use clauses ahead of it
  TokenSpan tokens;     // from those to its last semicolon
  VhdlInterface interface;
  std::map<std::string, VhdlType> types;
  std::vector<VhdlInterface> components;

  // Of an architecture.
  std::vector<VhdlObject> signals;
  std::vector<VhdlObject> block_signals;  // of its blocks and generate statements
  TokenSpan declarations;                 // after its `is` and up to its `begin`
  TokenSpan statements;                   // after its `begin` and up to its `end`
  std::vector<VhdlInstance> instances;
  std::vector<VhdlProcess> processes;
};

struct VhdlFile {
  explicit VhdlFile(std::string source);

  TokenizedText text;
  std::vector<VhdlUnit> units;
};

// A unit, and the index of its file.
struct VhdlPlace {
  std::size_t file = 0;
  const VhdlUnit* unit = nullptr;
};

// The last entity of that name, or its last architecture.
std::optional<VhdlPlace> find_unit(const std::vector<VhdlFile>& files, std::string_view kind,
                                   std::string_view entity);

}  // namespace ledtwin::sim
