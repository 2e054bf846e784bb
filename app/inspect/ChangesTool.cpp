#include "app/inspect/InspectTools.h"
#include "render/image/BallImage.h"
#include "render/project/file/OpenProject.h"
#include "render/trace/transfer/Difference.h"
#include "widgets/PlainText.h"
#include "widgets/inspect/ChangesForm.h"
#include "widgets/inspect/Divider.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Viewport.h"

#include "app/inspect/EarlierSaves.h"

#include <QAction>
#include <QActionGroup>
#include <QFileDialog>
#include <QFormLayout>
#include <QMainWindow>
#include <QScopedValueRollback>

#include <algorithm>

namespace claylight {
namespace {

/// A grey matcap that is white where it faces the eye, so that the distance map keeps the legend's colours.
MatcapPtr mapShading()
{
    constexpr int size = 64;
    const auto shade = [](const glm::vec2& p) {
        const float lit = std::max(glm::dot(ballNormal(p, size), glm::normalize(glm::vec3(-0.25f, 0.35f, 1))), 0.0f);
        return glm::vec3(0.15f + 0.85f * lit * lit);
    };
    return std::make_shared<const Matcap>(Matcap{{}, {}, paintSquare(size, shade), {}, {}});
}

/// The scene with nothing but its meshes and the visibility of their parts.
Scene bareShapeOf(const Scene& scene)
{
    Scene shape;
    for (const SceneItem& item : scene.items) {
        shape.add(item.model);
        for (size_t part = 0; part < item.parts.size(); ++part)
            shape.items.back().parts[part].visible = item.parts[part].shown();
    }
    return shape;
}

/// Gives each part of `other` the state of the part of the same name in `scene`.
Scene withPartsAs(const Scene& scene, Scene other)
{
    for (size_t index = 0; index < other.items.size(); ++index) {
        SceneItem& item = other.items[index];
        if (index < scene.items.size())
            item.parts =
                carryParts(scene.items[index].model->mesh, scene.items[index].parts, item.model->mesh, item.parts);
    }
    return other;
}

struct OtherVersion {
    Scene scene;
    QStringList warnings;
};

OtherVersion loadVersion(const QString& path, const Scene& scene, const LoadOptions& options, const Progress& progress)
{
    const Opened opened =
        openFiles({path}, {options, {}, OptionScope::LooseMeshes, Occluders::Skipped}, progress.slice(0, 0.7));
    OtherVersion version{sceneWith(opened.project), {}};
    if (version.scene.empty())
        throw Error(path, Text::tr("holds no mesh"));
    if (version.scene.items.size() == 1) {
        const Matched matched = matchedTo(scene, version.scene.items[0].model, progress.slice(0.7, 1));
        version.scene.items[0].model = matched.model;
        version.warnings = matched.warnings;
    }
    return version;
}

/// Works in three jobs: it loads the other version, measures the distances, and colours them. follow() drops the
/// results that are out of date, and starts the first job whose result is missing.
class ChangesTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(ChangesTool)

public:
    ChangesTool(Workbench& workbench, const LoadOptions& loadOptions)
        : QObject(&workbench)
        , m_workbench(workbench)
        , m_loadOptions(loadOptions)
        , m_document(workbench.document())
        , m_toggle(
              addToggle(workbench, Place::InspectTools,
                        {tr("What Ch&anged"), tr("Compare with the save before, or with another version"), Qt::Key_U},
                        Icon::Changes))
        , m_divider(new Divider(workbench.viewport()))
    {
        auto* card = new ToolCard(tr("What changed"), workbench.toolCards());
        card->follow(m_toggle);
        card->form().addRow(m_form);
        workbench.dividerUsers().addAction(m_toggle);
        QAction* symmetry = workbench.addAction(
            Place::InspectTools, {tr("Check S&ymmetry"), tr("Compare the sculpt with its mirror image"), Qt::Key_Y});
        connect(workbench.needScene(symmetry), &QAction::triggered, this, &ChangesTool::checkSymmetry);
        connect(m_form, &ChangesForm::edited, this, &ChangesTool::ask);
        connect(m_form, &ChangesForm::fileWanted, this, &ChangesTool::chooseFile);
        connect(m_toggle, &QAction::toggled, this, [this](bool on) {
            if (on && !m_isCheckingSymmetry)
                chooseBaseline();
            follow();
        });
        connect(&m_document, &Document::opened, this, [this] {
            m_isFreshlySaved = false;
            m_toggle->setChecked(false);
        });
        // Replacing the scene removes the distance map's preview, even if the shown meshes are the same.
        connect(&m_document, &Document::sceneReplaced, this, [this] { m_question = {}; });
        connect(&m_document, &Document::projectChanged, this, [this, card] {
            card->setTitle(settings().isMirror() ? tr("Symmetry") : tr("What changed"));
            if (m_saves.follow(m_document.project()))
                m_isFreshlySaved = !m_toggle->isChecked();
            follow();
        });
        connect(&m_document, &Document::shownChanged, this, &ChangesTool::showDivider);
    }

private:
    struct Question {
        Scene shape;
        Baseline baseline = Baseline::EarlierSave;
        QString path;

        bool operator==(const Question&) const = default;
    };

    const ChangeSettings& settings() const { return m_document.project().changes; }
    bool wantsDivider() const { return settings().view == ChangeView::Divider && !settings().isMirror(); }

    void ask(const ChangeSettings& asked)
    {
        m_document.amend([&](Project& project) { project.changes = asked; });
    }

    /// Chooses the earlier save as the baseline, if there has just been a save or no other version has been named.
    void chooseBaseline()
    {
        const bool isFresh = std::exchange(m_isFreshlySaved, false);
        ChangeSettings asked = settings();
        if (isFresh || asked.isMirror())
            asked.baseline = isFresh || asked.path.isEmpty() ? Baseline::EarlierSave : Baseline::File;
        ask(asked);
    }

    void checkSymmetry()
    {
        const bool wasShown = m_toggle->isChecked() && settings().isMirror();
        const QScopedValueRollback checking(m_isCheckingSymmetry, true);
        if (!settings().isMirror())
            ask({Baseline::MirrorX, settings().path, settings().view, 0});
        m_toggle->setChecked(!wasShown);
    }

    void chooseFile()
    {
        const QString beside = settings().path.isEmpty() ? m_document.project().files.front().path : settings().path;
        const QString filter = tr("Meshes and projects (*.%1)").arg((meshSuffixes() << projectSuffix).join(" *."));
        const QString path =
            QFileDialog::getOpenFileName(&m_workbench.window(), tr("Compare With"), QFileInfo(beside).path(), filter,
                                         nullptr, QFileDialog::HideNameFilterDetails);
        if (path.isEmpty())
            return;
        // Choosing the same file again reads it again.
        m_question = {};
        ask({Baseline::File, path, settings().view, settings().range});
        follow();
    }

    void forget(const Question& asked)
    {
        if (!sameMeshes(asked.shape, m_question.shape) || asked.baseline != m_question.baseline
            || asked.path != m_question.path)
            m_other = {asked.baseline == Baseline::EarlierSave && !asked.shape.empty() ? m_saves.scene() : Scene(), {}};
        m_question = asked;
        m_job = {};
        m_difference = nullptr;
        m_failure.clear();
        const ColorLayer* layer = m_document.project().activeLayer();
        if (layer && layer->outdated() && !settings().isMirror()) {
            m_other = {};
            m_failure = tr("The layer on show has an earlier mesh. Choose the paint in Layers, or bake again.");
        }
        hideMap();
    }

    void hideMap()
    {
        m_coloredRange = 0;
        m_document.preview(this, {});
    }

    void follow()
    {
        const bool on = m_toggle->isChecked();
        if (const Question asked =
                on ? Question{bareShapeOf(m_document.scene()), settings().baseline, settings().path} : Question();
            asked != m_question)
            forget(asked);
        if (wantsDivider())
            hideMap();
        showDivider();
        if (!on || m_question.shape.empty())
            return;
        if (!m_job.running() && m_failure.isEmpty())
            startNextStep();
        m_form->present(settings(), wantsDivider() ? nullptr : m_difference.get(), note());
    }

    template <typename Work, typename Done>
    void start(const QString& title, const Work& work, const Done& done)
    {
        const auto fail = [this](const QString& message) { m_failure = message; };
        const auto end = [this] { m_job.progress().cancelled() ? m_toggle->setChecked(false) : follow(); };
        m_job = m_workbench.jobs().start({title, fail, end}, work, done);
    }

    void startNextStep()
    {
        const Scene& shape = m_question.shape;
        const ChangeSettings& asked = settings();
        if (m_other.scene.empty() && !asked.isMirror()) {
            if (asked.baseline == Baseline::File)
                start(
                    tr("Opening %1").arg(QFileInfo(asked.path).fileName()),
                    [shape, path = asked.path, options = m_loadOptions](const Progress& progress) {
                        return loadVersion(path, shape, options, progress);
                    },
                    [this](const OtherVersion& version) { m_other = version; });
        } else if (!wantsDivider() && !m_difference) {
            const auto measure = [shape, asked, other = withPartsAs(shape, m_other.scene)](const Progress& progress) {
                return asked.isMirror() ? asymmetryOf(shape, int(asked.baseline) - int(Baseline::MirrorX), progress)
                                        : differenceOf(shape, other, progress);
            };
            start(tr("Measuring distances"), measure, [this](Difference difference) {
                m_difference = std::make_shared<const Difference>(std::move(difference));
            });
        } else if (!wantsDivider()) {
            colorMap(asked.range > 0 ? asked.range : m_difference->range);
        }
    }

    void colorMap(float range)
    {
        if (range == m_coloredRange)
            return;
        start(
            {}, [difference = m_difference, range](const Progress&) { return distanceColors(*difference, range); },
            [this, range](std::vector<VertexColors> layers) {
                m_coloredRange = range;
                Inspection inspection = m_workbench.viewport().inspection();
                inspection.polygroups = false;
                m_workbench.viewport().setInspection(inspection);
                m_document.preview(
                    this, {.matcap = m_shading, .colors = std::move(layers), .show = Show::Both, .plain = true});
            });
    }

    QString note() const
    {
        if (!m_failure.isEmpty())
            return m_failure;
        if (settings().baseline == Baseline::EarlierSave && m_other.scene.empty())
            return tr("Once your sculpting program saves over the file, this shows what has changed. Or choose another "
                      "version.");
        if (!m_difference && m_job.running())
            return tr("Working…");
        if (m_difference && m_difference->mirrorAt)
            return tr("The mirror stands at %1.").arg(QLocale().toString(*m_difference->mirrorAt, 'g', 7));
        return m_other.warnings.isEmpty() ? QString() : asSentence(m_other.warnings.join("; "));
    }

    void showDivider()
    {
        const bool shows =
            m_toggle->isChecked() && wantsDivider() && !m_other.scene.empty() && !m_document.scene().empty();
        if (!shows && m_divider->isHidden())
            return;
        m_divider->setVisible(shows);
        if (!shows)
            return m_workbench.viewport().setComparison(std::nullopt);
        // World space is that of the first item, so the sculpt's own comes first, hidden.
        const Scene now = m_document.shownScene();
        Scene left = withPartsAs(now, m_other.scene);
        for (PartState& part : left.items.insert(left.items.begin(), now.items.front())->parts)
            part.visible = false;
        const bool isFile = settings().baseline == Baseline::File;
        m_divider->setNames(isFile ? QFileInfo(settings().path).fileName() : tr("The save before"), tr("Now"));
        m_workbench.viewport().setComparison(Comparison{left, m_document.shownLook()});
    }

    Workbench& m_workbench;
    const LoadOptions& m_loadOptions;
    Document& m_document;
    QAction* m_toggle;
    Divider* m_divider;
    ChangesForm* m_form = new ChangesForm;
    MatcapPtr m_shading = mapShading();
    EarlierSaves m_saves;
    bool m_isFreshlySaved = false;
    bool m_isCheckingSymmetry = false;

    Question m_question;
    OtherVersion m_other;
    std::shared_ptr<const Difference> m_difference;
    float m_coloredRange = 0;
    QString m_failure;
    Job m_job;
};

}  // namespace

void addChangesTool(Workbench& workbench, const LoadOptions& loadOptions)
{
    new ChangesTool(workbench, loadOptions);
}

}  // namespace claylight
