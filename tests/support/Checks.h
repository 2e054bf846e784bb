#pragma once

#include "render/base/Error.h"
#include "render/base/Math.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

inline void PrintTo(const QString& text, std::ostream* stream)
{
    *stream << '"' << text.toStdString() << '"';
}

namespace claylight::test {

using testing::HasSubstr;

/// `EXPECT_TRUE(near(a, b, 0.01))`, on each component.
inline testing::AssertionResult near(const glm::vec3& actual, const glm::vec3& expected, float tolerance)
{
    const glm::vec3 off = glm::abs(actual - expected);
    if (off.x <= tolerance && off.y <= tolerance && off.z <= tolerance)
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << actual.x << ", " << actual.y << ", " << actual.z << " is not within "
                                       << tolerance << " of " << expected.x << ", " << expected.y << ", " << expected.z;
}

/// The message of the Error that `work` throws, or nothing: `EXPECT_THAT(errorOf(...), HasSubstr("line 3"))`.
template <typename Work>
std::string errorOf(const Work& work)
{
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

}  // namespace claylight::test
