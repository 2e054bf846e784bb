#include "app/cli/Arguments.h"
#include "app/cli/CardChoice.h"
#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Session.h"
#include "app/diagnose/Checks.h"
#include "app/diagnose/FrameTime.h"
#include "render/gl/Gl.h"
#include "render/gl/OffscreenContext.h"
#include "render/system/Process.h"

#include <QGuiApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace claylight {
namespace {

/// As text the report is printed line by line, so that it shows where a driver has crashed.
class Diagnosis {
public:
    explicit Diagnosis(bool asJson)
        : m_asJson(asJson)
    {
    }

    void add(const QString& key, const QJsonValue& value, const QString& label, const QString& words)
    {
        m_object[key] = value;
        print(label, words);
    }

    void add(const QString& key, const QString& label, const QString& text) { add(key, text, label, text); }

    void add(const DrawingCheck& check, const QString& fault)
    {
        QJsonObject entry{{"name", check.name}, {"passed", fault.isEmpty()}};
        if (!fault.isEmpty()) {
            entry["fault"] = fault;
            ++m_failures;
        }
        m_checks << entry;
        print(check.title, fault.isEmpty() ? Text::tr("passed") : Text::tr("FAILED: %1").arg(fault));
    }

    void print(const QString& label, const QString& words) const
    {
        if (!m_asJson)
            printResult(label.leftJustified(31) + ' ' + words);
    }

    /// Throws Error if a check has failed.
    void finish()
    {
        m_object["checks"] = m_checks;
        if (m_asJson)
            printResult(QString::fromUtf8(QJsonDocument(m_object).toJson().trimmed()));
        const QString verdict = m_failures > 0 ? Text::tr("%1 of %2 checks failed").arg(m_failures).arg(m_checks.size())
                                               : Text::tr("all %1 checks passed").arg(m_checks.size());
        print(Text::tr("Result"), verdict);
        if (m_failures > 0)
            throw Error(verdict);
    }

private:
    bool m_asJson;
    QJsonObject m_object;
    QJsonArray m_checks;
    int m_failures = 0;
};

void addSystem(Diagnosis& diagnosis)
{
    const bool hasWindows = qobject_cast<QGuiApplication*>(QCoreApplication::instance()) != nullptr;
    diagnosis.add("version", Text::tr("Claylight"), QCoreApplication::applicationVersion());
    diagnosis.add("system", Text::tr("System"),
                  QString("%1, %2, Qt %3, %4")
                      .arg(QSysInfo::prettyProductName(), QSysInfo::currentCpuArchitecture(), qVersion(),
                           hasWindows ? QGuiApplication::platformName() : "EGL"));
}

void addDriver(Diagnosis& diagnosis)
{
    const OffscreenContext context;
    const auto driverSays = [](GLenum name) { return QString(reinterpret_cast<const char*>(gl().glGetString(name))); };
    diagnosis.add("renderer", rendererName(), Text::tr("Renderer"),
                  rendererName() + (isSoftwareRenderer() ? Text::tr(", on the processor") : QString()));
    diagnosis.add("vendor", Text::tr("Vendor"), driverSays(GL_VENDOR));
    diagnosis.add("opengl", Text::tr("OpenGL"), driverSays(GL_VERSION));
    if (const std::optional<size_t> bytes = freeGpuMemory()) {
        const auto megabytes = qint64(*bytes / 1'000'000);
        diagnosis.add("free_memory_mb", megabytes, Text::tr("Free memory"), Text::tr("%1 MB").arg(megabytes));
    }
}

void addFrameTime(Diagnosis& diagnosis)
{
    try {
        const auto [triangles, size, milliseconds] = timeFrame();
        diagnosis.add(
            "frame",
            QJsonObject{{"ms", milliseconds}, {"triangles", qint64(triangles)}, {"width", size.x}, {"height", size.y}},
            Text::tr("A finished frame"),
            Text::tr("%1 ms for %2 triangles at %3x%4")
                .arg(milliseconds, 0, 'f', 1)
                .arg(triangles)
                .arg(size.x)
                .arg(size.y));
    } catch (const Error& error) {
        diagnosis.add({"frame", Text::tr("A finished frame"), nullptr}, error.message());
    }
}

}  // namespace

void runDiagnose(const QStringList& words)
{
    Arguments arguments({"diagnose [OPTIONS]",
                         Text::tr("Checks this computer's drawing against known answers, and times a frame.\n"
                                  "The report has no names or paths, and can be pasted into a bug."),
                         "claylight diagnose"});
    arguments.addFlag("json", Text::tr("Print one JSON object"));
    arguments.parse(words);
    if (!arguments.positionals().isEmpty())
        throw UsageError(Text::tr("diagnose takes no files"));

    const CardChoice card = chooseCard();
    const bool windowDraws = !displayCanBeAbsent() || (displayIsNamed() && windowCanDraw());
    if (windowDraws)
        useGlFormatForWindows();
    const auto session = startSession(windowDraws ? SessionKind::Window : SessionKind::Graphics);
    Diagnosis diagnosis(arguments.has("json"));
    addSystem(diagnosis);
    if (card == CardChoice::FellBack)
        diagnosis.add("fast_card", Text::tr("The faster card"),
                      Text::tr("gives no OpenGL, so the other one is checked"));
    try {
        addDriver(diagnosis);
    } catch (const Error& error) {
        diagnosis.add("renderer", Text::tr("Renderer"), Text::tr("none"));
        diagnosis.add({"opengl", Text::tr("OpenGL 3.3"), nullptr}, error.message());
        diagnosis.finish();
    }
    for (const std::vector<DrawingCheck>& checks : {pictureChecks(), passChecks()}) {
        for (const DrawingCheck& check : checks)
            diagnosis.add(check, faultOf(check));
    }
    if (windowDraws)
        diagnosis.add(windowCheck(), faultOf(windowCheck()));
    else if (displayIsNamed())
        diagnosis.add(windowCheck(), Text::tr("the display cannot be opened, or gives no OpenGL 3.3"));
    else
        diagnosis.print(windowCheck().title, Text::tr("not checked, since there is no display"));
    addFrameTime(diagnosis);
    diagnosis.finish();
}

}  // namespace claylight
