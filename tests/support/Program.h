#pragma once

#include <QStringList>

namespace claylight::test {

struct Outcome {
    /// -1 if the program crashed or hung.
    int status = -1;
    std::string out;
    std::string err;
};

enum class Display { Absent, Present };

/// Runs the built program to its end, in `folder` if one is given.
Outcome runProgram(const QStringList& arguments, Display display = Display::Absent, const QString& folder = {});

}  // namespace claylight::test
