(** The graph of Figure 9, run in every tie order, with and without essential paths. *)

From GTF Require Export Decide Answers.

Section Exploration.
  Variables (line_36 : state -> node -> path -> bool) (G : graph) (K : list node).
  Notation iteration := (iteration line_36 G K).
  Notation steps := (steps line_36 G K).

  Definition lightest_paths (s : state) : list path := filter (fun p => lightestb G p s) (queue s).

  (** The last state of each run from [s] that ends within [fuel] iterations;
      [None] for a longer one. *)
  Fixpoint endings (fuel : nat) (s : state) : list (option state) :=
    match fuel, queue s with
    | _, [] => [Some s]
    | 0, _ => [None]
    | S less, _ => flat_map (fun p => endings less (iteration p s)) (lightest_paths s)
    end.

  Lemma endings_are_complete fuel s exposed s' :
    ~ In None (endings fuel s) -> steps s exposed s' ->
    exists left, incl (endings left s') (endings fuel s).
  Proof.
    intros Hends. induction 1 as [|exposed s' p _ [left IH] Hp]; [eauto using incl_refl|].
    assert (Hchoice : In p (lightest_paths s'))
      by (apply filter_In; split; [apply Hp|now apply lightestb_iff]).
    destruct Hp as [Hin _], left as [|less]; simpl in IH; destruct (queue s'); try easy.
    - destruct Hends. apply IH, in_eq.
    - exists less. intros x Hx. apply IH, in_flat_map. eauto.
  Qed.

  Lemma endings_are_sound fuel s' : forall s0 exposed s,
    steps s0 exposed s -> In (Some s') (endings fuel s) ->
    exists exposed', steps s0 exposed' s' /\ queue s' = [].
  Proof.
    induction fuel as [|fuel IH]; intros s0 exposed s Hsteps; simpl; destruct (queue s) eqn:Hqueue.
    1, 3: intros [[= <-]|[]]; eauto.
    - now intros [|].
    - intros (p & [_ ?%lightestb_iff]%filter_In & ?)%in_flat_map. eauto using one_more_step.
  Qed.

  (** Some run ends, and every run that ends has this output. *)
  Definition always_outputs (expected : list tree) : Prop :=
    (exists exposed s, steps (initial K) exposed s /\ queue s = []) /\
    forall exposed s, steps (initial K) exposed s -> queue s = [] -> output s = expected.

  Lemma by_exploration fuel expected others :
    map (option_map output) (endings fuel (initial K)) = Some expected :: others ->
    Forall (eq (Some expected)) others -> always_outputs expected.
  Proof.
    intros Hendings Hothers.
    assert (Hall : forall x, In x (endings fuel (initial K)) ->
                             Some expected = option_map output x).
    { intros x Hx%(in_map (option_map output)). rewrite Hendings in Hx.
      rewrite Forall_forall in Hothers. destruct Hx; auto. }
    split.
    - destruct (endings fuel (initial K)) as [|[s|] ?] eqn:Heq; try easy.
      destruct (endings_are_sound fuel s _ _ _ (no_step _ _ _ (initial K))) as [? ?];
        [rewrite Heq; now left|eauto].
    - intros exposed s [left Hleft]%(endings_are_complete fuel) Hempty; [|now intros ?%Hall].
      enough (Some expected = option_map output (Some s)) by (simpl in *; congruence).
      apply Hall, Hleft. destruct left; simpl; rewrite Hempty; now left.
  Qed.
End Exploration.

Module Figure9.
  Local Open Scope N_scope.
  Definition k1 := 0. Definition k2 := 1.
  Definition a := 2. Definition b := 3. Definition c := 4. Definition d := 5. Definition r := 6.

  (** Every weight is doubled, to make 2.5 whole. *)
  Definition G : graph := graph_of
    (map (fun v => (v, 2)) [k1; k2; a; b; c; d; r])
    [(a, k1, 5); (b, k1, 2); (c, b, 2); (c, a, 2); (d, c, 2); (b, d, 2); (r, b, 2); (r, k2, 20)].
  Definition K := [k1; k2].

  Definition first_answer := combine_paths r [[r; b; k1]; [r; k2]].
  Definition second_answer := combine_paths r [[r; b; d; c; a; k1]; [r; k2]].
End Figure9.
Import Figure9.

Definition only_new (_ : state) (v' : node) (p : path) : bool := negb (on v' p).

Lemma figure_9_well_formed : well_formed G K.
Proof. now apply well_formedb_sound. Qed.

Lemma with_essential_paths : always_outputs new_or_essential G K [first_answer; second_answer].
Proof. eapply (by_exploration _ _ _ 30); [vm_compute; reflexivity|repeat constructor]. Qed.

Lemma without_essential_paths : always_outputs only_new G K [first_answer].
Proof. eapply (by_exploration _ _ _ 30); [vm_compute; reflexivity|repeat constructor]. Qed.

Lemma second_answer_is_another :
  is_answer G K second_answer /\ ~ listed second_answer [first_answer].
Proof.
  split; [|now intros (? & [<-|[]] & ?%same_treeb_iff)].
  destruct with_essential_paths as [(exposed & s & Hrun & Hempty) Houtput], (run_has_history Hrun)
    as [done H].
  apply (output_is_sound figure_9_well_formed H). rewrite (Houtput _ _ Hrun Hempty). simpl. auto.
Qed.
