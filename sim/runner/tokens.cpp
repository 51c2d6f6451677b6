#include "sim/runner/tokens.hpp"

#include <algorithm>
#include <cctype>

#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

bool is_word_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '$';
}

bool is_decimal_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

class Lexer {
 public:
  Lexer(std::string_view text, Language language)
      : text_(text), is_vhdl_(language == Language::Vhdl) {}

  std::vector<Token> all() {
    std::vector<Token> tokens;
    while (skip_blanks(), at_ < text_.size()) {
      const std::size_t begin = at_;
      const Token::Kind kind = take();
      const std::string_view text = text_.substr(begin, at_ - begin);
      tokens.push_back({kind,
                        is_vhdl_ && kind == Token::Kind::Word ? to_lower(text) : std::string(text),
                        begin, at_});
    }
    return tokens;
  }

 private:
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  bool sees(std::string_view start) const { return text_.substr(at_).starts_with(start); }
  void go_to(std::size_t found, std::size_t beyond = 0) {
    at_ = found == std::string_view::npos ? text_.size() : found + beyond;
  }

  void skip_blanks() {
    while (true) {
      go_to(text_.find_first_not_of(" \t\r\n\f", at_));
      if (sees(is_vhdl_ ? "--" : "//")) {
        go_to(text_.find('\n', at_));
      } else if (sees("/*")) {
        go_to(text_.find("*/", at_ + 2), 2);
      } else {
        return;
      }
    }
  }

  Token::Kind take() {
    if (is_decimal_digit(peek())) {
      take_number();
      return Token::Kind::Number;
    }
    if (is_word_letter(peek())) {
      while (is_word_letter(peek())) {
        ++at_;
      }
      return Token::Kind::Word;
    }
    if (peek() == '\\') {
      go_to(text_.find_first_of(is_vhdl_ ? "\\\n" : " \t\r\n", at_ + 1), is_vhdl_ ? 1 : 0);
      return Token::Kind::Word;
    }
    if (peek() == '"') {
      take_string();
      return Token::Kind::String;
    }
    // In std_logic'('1') the first tick opens no character.
    if (is_vhdl_ && peek() == '\'' && peek(2) == '\'' &&
        (peek(1) != '(' || at_ == 0 || !is_word_letter(text_[at_ - 1]))) {
      at_ += 3;
      return Token::Kind::String;
    }
    if (peek() == '`') {
      go_to(text_.find_first_of(sees("`line") || sees("`timescale") ? "\n" : " \t\r\n", at_));
      return Token::Kind::Directive;
    }
    at_ += sees("<=") || sees("=>") || (is_vhdl_ && sees(":=")) || sees("::") || sees("##") ? 2 : 1;
    return Token::Kind::Symbol;
  }

  void take_number() {
    while (is_word_letter(peek()) || (peek() == '.' && is_decimal_digit(peek(1))) ||
           (peek() == (is_vhdl_ ? '#' : '\'') && is_word_letter(peek(1))) ||
           ((peek() == '-' || peek() == '+') && is_exponent())) {
      ++at_;
    }
  }

  bool is_exponent() const {
    const std::size_t before = text_.find_last_not_of("0123456789._", at_ - 2);
    return std::tolower(static_cast<unsigned char>(text_[at_ - 1])) == 'e' &&
           (before == std::string_view::npos || !is_word_letter(text_[before]));
  }

  void take_string() {
    for (++at_; at_ < text_.size() && peek() != '"' && peek() != '\n'; ++at_) {
      at_ += !is_vhdl_ && peek() == '\\' ? 1 : 0;
    }
    at_ = std::min(at_ + 1, text_.size());
  }

  std::string_view text_;
  bool is_vhdl_;
  std::size_t at_ = 0;
};

}  // namespace

bool Token::is_any_of(std::initializer_list<std::string_view> others) const {
  return std::find(others.begin(), others.end(), text) != others.end();
}

TokenizedText::TokenizedText(std::string text, Language language)
    : text_(std::move(text)), tokens_(Lexer(text_, language).all()) {}

const Token& TokenizedText::operator[](std::size_t index) const {
  static const Token none;
  return index < tokens_.size() ? tokens_[index] : none;
}

std::size_t TokenizedText::find(std::size_t from,
                                std::initializer_list<std::string_view> texts) const {
  int depth = 0;
  for (std::size_t at = from; at < size(); ++at) {
    if (depth == 0 && tokens_[at].is_any_of(texts)) {
      return at;
    }
    depth += tokens_[at].is_any_of({"(", "[", "{"}) ? 1 : 0;
    if (tokens_[at].is_any_of({")", "]", "}"}) && --depth < 0) {
      return at;
    }
  }
  return size();
}

std::vector<TokenSpan> TokenizedText::split(TokenSpan span, std::string_view separator) const {
  std::vector<TokenSpan> parts;
  while (!span.empty()) {
    parts.push_back({span.first, std::min(span.last, find(span.first, {separator, ";"}))});
    span.first = parts.back().last + 1;
  }
  return parts;
}

bool TokenizedText::contains(TokenSpan span, std::initializer_list<std::string_view> texts) const {
  for (std::size_t at = span.first; at < span.last; ++at) {
    if ((*this)[at].is_any_of(texts)) {
      return true;
    }
  }
  return false;
}

std::string TokenizedText::spelling(TokenSpan span) const {
  std::string text;
  for (std::size_t at = span.first; at < std::min(span.last, size()); ++at) {
    const Token& token = tokens_[at];
    const auto edit = edits_.find(at);
    text += at != span.first && token.begin != tokens_[at - 1].end ? " " : "";
    text +=
        edit != edits_.end() ? edit->second : text_.substr(token.begin, token.end - token.begin);
  }
  return text;
}

std::string& TokenizedText::edit(std::size_t index) {
  return edits_.try_emplace(index, spelling({index, index + 1})).first->second;
}

void TokenizedText::replace(std::size_t index, std::string text) {
  edit(index) = std::move(text);
}

void TokenizedText::erase(TokenSpan span) {
  for (std::size_t at = span.first; at < span.last; ++at) {
    if ((*this)[at].kind != Token::Kind::Directive) {
      replace(at, "");
    }
  }
}

void TokenizedText::insert_before(std::size_t index, const std::string& text) {
  edit(index).insert(0, text);
}

void TokenizedText::insert_after(std::size_t index, const std::string& text) {
  edit(index) += text;
}

std::string TokenizedText::edited() const {
  std::string text;
  std::size_t copied = 0;
  for (const auto& [index, replacement] : edits_) {
    if (index < size()) {
      text.append(text_, copied, tokens_[index].begin - copied).append(replacement);
      copied = tokens_[index].end;
    }
  }
  return text.append(text_, copied);
}

}  // namespace ledtwin::sim
