#include "render/system/GraphicsCard.h"

#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QFile>

namespace claylight::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// The kernel's folders for some made-up cards.
class GraphicsCards : public testing::Test {
protected:
    enum class Role { Second, UsualWithMonitor, UsualWithPanel };

    void add(const QString& driver, const QString& address, Role role, int megabytes = 0)
    {
        const QString card = QString("drm/card%1").arg(m_count++);
        m_scratch.write("drivers/" + driver + "/uevent", "");
        m_scratch.write(address + "/boot_vga", role == Role::Second ? "0\n" : "1\n");
        if (megabytes > 0)
            m_scratch.write(address + "/mem_info_vram_total", QByteArray::number(qint64{megabytes} << 20) + '\n');
        m_scratch.write(card + "/dev", "");
        m_scratch.write(card + (role == Role::UsualWithPanel ? "-eDP-1" : "-HDMI-A-1") + "/status", "connected\n");
        ASSERT_TRUE(QFile::link(m_scratch.path("drivers/" + driver), m_scratch.path(address + "/driver")));
        ASSERT_TRUE(QFile::link(m_scratch.path(address), m_scratch.path(card + "/device")));
    }

    std::vector<EnvironmentSetting> settings() const { return fastCardSettings(m_scratch.path("drm")); }

private:
    Scratch m_scratch;
    int m_count = 0;
};

TEST_F(GraphicsCards, ALaptopWithNvidiasDriverOffloadsToIt)
{
    EXPECT_THAT(settings(), IsEmpty());
    add("i915", "0000:00:02.0", Role::UsualWithPanel);
    EXPECT_THAT(settings(), IsEmpty());
    add("nvidia", "0000:01:00.0", Role::Second);
    EXPECT_THAT(settings(), ElementsAre(EnvironmentSetting{"__NV_PRIME_RENDER_OFFLOAD", "1"},
                                        EnvironmentSetting{"__GLX_VENDOR_LIBRARY_NAME", "nvidia"}));
}

TEST_F(GraphicsCards, OfTwoFromAmdTheOneWithMoreMemoryIsNamedToMesa)
{
    add("amdgpu", "0000:03:00.0", Role::Second, 8192);
    add("amdgpu", "0000:07:00.0", Role::UsualWithPanel, 512);
    EXPECT_THAT(settings(), ElementsAre(EnvironmentSetting{"DRI_PRIME", "pci-0000_03_00_0"}));
}

TEST_F(GraphicsCards, ALaptopThatIsSwitchedToItsFastCardStaysThere)
{
    add("nvidia", "0000:01:00.0", Role::UsualWithPanel);
    add("i915", "0000:00:02.0", Role::Second);
    EXPECT_THAT(settings(), IsEmpty());
}

TEST_F(GraphicsCards, ADesktopKeepsTheCardThatItsMonitorIsOn)
{
    add("amdgpu", "0000:03:00.0", Role::UsualWithMonitor, 16384);
    add("nvidia", "0000:04:00.0", Role::Second);
    EXPECT_THAT(settings(), IsEmpty());
}

TEST_F(GraphicsCards, NouveauIsNotChosen)
{
    add("i915", "0000:00:02.0", Role::UsualWithPanel);
    add("nouveau", "0000:01:00.0", Role::Second);
    EXPECT_THAT(settings(), IsEmpty());
}

}  // namespace
}  // namespace claylight::test
