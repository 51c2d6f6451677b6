#pragma once

#include "hls/lang/design.hpp"

// Collects a block's statements while its C++ body runs.
namespace ledtwin::hls::detail {

// Runs `body` as a whole block, and returns what it said.
Statements record_block(ModuleData& module, Recording recording, const Body& body, Where where);

// The same for the body of a branch or a loop in the block under way.
Statements record_body(ModuleData& module, const Body& body,
                       const std::optional<Value>& condition = {});

std::shared_ptr<Statement> append(ModuleData& module, Statement statement);

std::shared_ptr<Statement> assignment(const SignalPtr& target, const Expr& value, Where where);

// The signals that `statements` assign, in the order of their first assignments.
std::vector<SignalPtr> targets_of(const Statements& statements);

// The first of `statements`, at any depth, that assigns `target`. Null if none does.
const Statement* first_assignment(const Statements& statements, const SignalPtr& target);

// Refuses a second assignment that could happen in the same cycle as the first, unless the first is
// a default made in an enclosing scope. Priority must be spelled out with `else`.
void require_single_assignments(const Statements& statements);

}  // namespace ledtwin::hls::detail
