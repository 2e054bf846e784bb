#pragma once

#include "app/Document.h"
#include "app/Jobs.h"
#include "render/project/LayerBaking.h"

#include <QObject>

#include <deque>
#include <map>
#include <optional>

namespace claylight {

class Workbench;

/// Bakes the window's layers, one request after another. Each shows rough results first and ends as one undo step;
/// until then the project is as it was. A change takes the quickest way there: a new mix of the bake, new light along
/// the rays that were kept, or a new bake.
class LayerBaker : public QObject {
    Q_OBJECT

public:
    struct Request {
        /// Names the undo step.
        QString text;
        /// From the bottom up. Either all are of new layers, or none is.
        std::vector<LayerPlan> plans{};
        LayerPlace place = LayerPlace::WhereItShows;
        Gesture gesture = Gesture::Single;
        /// Part of the same step, and made before the layers go in. It is also called on the baking thread.
        Document::Change also{};
        /// Called after the step.
        std::function<void()> then{};
    };

    explicit LayerBaker(Workbench& workbench);

    void bake(Request request);
    void add(const LayerPlan& plan, Document::Change also = {});
    /// Bakes the layers again as they are, and calls `then` once that and all that was asked before it is done.
    void bakeAgain(const std::vector<LayerId>& layers, std::function<void()> then = {});
    /// Changes how a layer is baked, also one that is still on its way. A run of changes ends with finishChange();
    /// until then only moved lights are previewed.
    void change(const LayerPlan& plan);
    void finishChange();
    /// Bakes these layers again, or those whose underpaint has changed, as part of the last undo step.
    void follow(const std::vector<LayerId>& layers);
    void followUnderpaint();
    void cancel();

    /// The rays of the last bake of light are large, and are kept only while lights can be dragged.
    void keepRays(bool keep);

    /// The latest that was asked for the layer. Unset if there is no such layer, and none on its way.
    std::optional<LayerPlan> planOf(LayerId id) const;
    /// The new layers that are on their way.
    std::vector<LayerPlan> newPlans() const;
    /// The last of those counts as the chosen layer, and becomes the active one, until the artist turns to another.
    std::optional<LayerPlan> chosenNewPlan() const;
    void leaveNewLayers();
    bool isBaking(LayerId id) const;
    bool isBaking() const { return !m_queue.empty(); }
    std::optional<Progress> progress() const;
    /// What was wrong with the layer when it was baked, for as long as it is unchanged.
    std::optional<BakeFault> faultOf(const ColorLayer& layer) const;

Q_SIGNALS:
    /// What is asked for or under way has changed.
    void changed();
    /// New colours are on their way to the viewport.
    void followed();
    void faultFound(const QString& layer, const claylight::BakeFault& fault);

private:
    struct Task : Request {
        bool isNew = false;
        /// For the selection as it was when the bake was asked for.
        Scene asked;
    };
    struct Result;
    enum class Work { Task, Relight, Tracing, RoughLight };

    Task* taskOf(LayerId id);
    void dropRelightOf(LayerId id);
    std::vector<LayerPlan> withSameDivision(const LayerPlan& plan) const;
    void update();
    void startNext();
    void startTask();
    void commit(Result result);
    void followHand();
    void showNextLight();
    void postRough(Project project, const ColorLayer& rough, const Progress& progress);
    JobOptions optionsFor(Work work);
    void showRough(Preview preview);
    bool confirmStopping();

    Workbench& m_workbench;
    Document& m_document;
    /// The first is the one that runs, unless the job is following the hand.
    std::deque<Task> m_queue;
    /// The plan that is being dragged, and whether the viewport has yet to show it.
    std::optional<LayerPlan> m_held;
    bool m_isHeldUnseen = false;
    /// Rough light that waits until the viewport has shown the last.
    MixedColors m_nextLight;
    bool m_awaitsPicture = false;
    bool m_keepsRays = false;
    BakedLayer m_traced;
    bool m_choosesNew = false;
    /// If the artist switches the view during a bake, the bake leaves it alone.
    Show m_showAtStart = Show::Both;
    std::map<LayerId, std::pair<LayerState, BakeFault>> m_faults;
    Work m_work = Work::Task;
    bool m_isDelivered = false;
    Job m_job;
};

}  // namespace claylight
