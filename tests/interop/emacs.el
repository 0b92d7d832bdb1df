;;; emacs.el --- Drives Emacs as a user would, and writes what came of it to seen.json  -*- lexical-binding: t -*-

(require 'wsd)

(defun wait-for (what condition)
  "Return the first non-nil value of CONDITION, or fail and name WHAT."
  (let ((deadline (+ (float-time) 60)) value)
    (while (not (setq value (funcall condition)))
      (when (> (float-time) deadline)
        (error "Gave up waiting for %s" what))
      (accept-process-output nil 0.01))
    value))

(defun visit (file)
  "Open FILE with its server, which `eglot-ensure' does not start in batch."
  (find-file file)
  (call-interactively #'eglot)
  (wait-for "the server" #'eglot-current-server))

(let ((root default-directory) (eglot-sync-connect 60) (make-backup-files nil) marked hover ruler)
  (visit ".vscode/settings.json")
  (forward-line)
  (insert "\"é\": 1, \"editor.fontsize\": 9,\n")
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (let ((found (car (wait-for "a diagnostic" #'flymake-diagnostics))))
    (setq marked (buffer-substring-no-properties (flymake-diagnostic-beg found) (flymake-diagnostic-end found))))

  (search-forward "tabSi")
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (wait-for "the hover" (lambda () hover))

  (visit (expand-file-name "run.sh" root))
  (setq ruler (format "%d" display-fill-column-indicator-column))
  (save-excursion (insert "\n"))
  (insert "head")
  (completion-at-point)
  (save-buffer)

  (visit (expand-file-name "nested/plain.txt" root))
  (insert "é ")
  (save-buffer)
  (write-region (json-serialize `(:marked ,marked :hover ,hover :ruler ,ruler)) nil (expand-file-name "seen.json" root)))

;;; emacs.el ends here
