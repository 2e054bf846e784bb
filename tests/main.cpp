#include "app/Identity.h"

#include "render/gl/OffscreenContext.h"

#include <QApplication>
#include <QTemporaryDir>

#include <gtest/gtest.h>

#include <clocale>

int main(int argc, char** argv)
{
    // Tests, and the programs that they start, never see the developer's settings, library or caches.
    const QTemporaryDir home;
    qputenv("HOME", home.path().toUtf8());
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"})
        qputenv(folder, home.filePath(folder).toUtf8());
    qputenv("XDG_RUNTIME_DIR", home.path().toUtf8());
    qputenv("CLAYLIGHT_GL_DEBUG", "1");
    if (!qEnvironmentVariableIsSet("RC_PARAMS"))
        qputenv("RC_PARAMS", "seed=1 max_success=60");

    testing::InitGoogleTest(&argc, argv);
    if (GTEST_FLAG_GET(list_tests))
        return RUN_ALL_TESTS();
#ifdef Q_OS_LINUX
    // "id:99,slots:1", from tests/run.
    const QString display = qEnvironmentVariable("CTEST_RESOURCE_GROUP_0_DISPLAYS");
    if (!display.isEmpty() && qEnvironmentVariableIsSet("DISPLAY"))
        qputenv("DISPLAY", display.section(',', 0, 0).mid(2).toUtf8());
    if (qEnvironmentVariableIsEmpty("DISPLAY") && !qEnvironmentVariableIsSet("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
    claylight::setApplicationIdentity();
    claylight::useGlFormatForWindows();
    // Tests cannot answer the system's own file dialogs.
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    std::setlocale(LC_NUMERIC, "C");
    return RUN_ALL_TESTS();
}
