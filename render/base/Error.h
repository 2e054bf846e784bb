#pragma once

#include "render/base/Text.h"

#include <exception>
#include <stdexcept>

namespace claylight {

/// Bad input or failed work, in words for the user. Caught by the job or the subcommand, nowhere earlier.
class Error : public std::runtime_error {
public:
    explicit Error(const QString& message);
    /// "path: cause". Put the place, such as "line 12", at the start of the cause.
    Error(const QString& path, const QString& cause);

    QString message() const { return QString::fromUtf8(what()); }
};

/// Unwinds work that the user stopped.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

/// The words for any failure, running out of memory included.
QString describeFailure(const std::exception& failure);

}  // namespace claylight
