;;; wsd.el --- The team's VS Code set-up, through wsd  -*- lexical-binding: t -*-

;;; Commentary:

;; Put this file on your `load-path', and (require 'wsd).  Before Emacs 29,
;; install the package `eglot' first.  It starts by itself in VS Code's
;; configuration files, and elsewhere with M-x eglot.
;;
;; Eglot runs one server in a buffer.  So wsd serves the modes that have no
;; other, and stands as a proxy before the rest.  The options of every file
;; come from `wsd call', which needs no server.

;;; Code:

(require 'eglot)
(require 'js)
(require 'project)

(define-derived-mode wsd-configuration-mode js-mode "VS Code"
  "Major mode for VS Code's configuration files.")

(add-to-list 'auto-mode-alist
             '("/\\.vscode/[^/]+\\.json\\'\\|\\.code-\\(workspace\\|snippets\\)\\'" . wsd-configuration-mode))

(dolist (mode '(wsd-configuration-mode text-mode conf-mode sh-mode makefile-mode))
  ;; Emacs converts line ends by itself, when it writes the file.
  (add-to-list 'eglot-server-programs
               `(,mode "wsd" "serve" "--stdio" :initializationOptions (:convertLineEnds :json-false))))

(add-to-list 'eglot-server-programs '(python-mode "wsd" "proxy" "--" "pyright-langserver" "--stdio"))

(add-hook 'wsd-configuration-mode-hook #'eglot-ensure)

;; Eglot asks for the edits on save before it has sent the last keystrokes,
;; and would then make them in the wrong places.
(advice-add 'eglot--signal-textDocument/willSave :before #'eglot--signal-textDocument/didChange)

(defun wsd--coding-system (name)
  "Return the coding system for VS Code's encoding NAME, if Emacs has one."
  (let ((coding (intern (pcase name
                          ("utf8" "utf-8")
                          ("utf8bom" "utf-8-with-signature")
                          ("utf16le" "utf-16le-with-signature")
                          ("utf16be" "utf-16be-with-signature")
                          (_ (replace-regexp-in-string "\\`iso8859" "iso-8859-" (replace-regexp-in-string "\\`windows" "cp" name)))))))
    (and (coding-system-p coding) coding)))

(defun wsd--folder ()
  "Return the project's root if that has a .vscode, or else the buffer's folder.
A .vscode further down may be a nested one, and not a workspace."
  (let* ((project (project-current))
         (root (and project (project-root project))))
    (if (and root
             (not (file-equal-p root "~"))
             (file-directory-p (expand-file-name ".vscode" root)))
        root
      default-directory)))

(defun wsd--options ()
  "Return the options of the current buffer's file, or nil if wsd has none."
  (let ((default-directory (wsd--folder))
        (params (json-serialize `(:uri ,(concat "file://" (url-hexify-string buffer-file-name url-path-allowed-chars))))))
    (with-temp-buffer
      (when (eql 0 (call-process "wsd" nil '(t nil) nil "call" "wsd/editor/options" params))
        (json-parse-string (buffer-string) :object-type 'plist :array-type 'list :false-object nil)))))

(defun wsd-apply-options ()
  "Apply what the team chose to the current buffer.  The rest stays as you have it."
  (interactive)
  (when-let* (((not (file-remote-p default-directory)))
              ((file-directory-p default-directory))
              (options (wsd--options)))
    (dolist (field (plist-get options :configured))
      (let ((value (plist-get options (intern (concat ":" field)))))
        (pcase field
          ("tabSize" (setq tab-width value))
          ("insertSpaces" (setq indent-tabs-mode (not value)))
          ("insertFinalNewline" (setq-local require-final-newline value))
          ("wordWrap" (setq truncate-lines (equal value "off")))
          ("rulers" (setq-local display-fill-column-indicator-column (car value))
                    (display-fill-column-indicator-mode (if value 1 -1)))
          ;; Text beyond ASCII keeps the encoding that it was read in.
          ("encoding" (when-let* (((null (remq 'ascii (find-charset-region (point-min) (point-max)))))
                                  (coding (wsd--coding-system value)))
                        (set-buffer-file-coding-system coding nil t)))
          ("eol" (when value
                   (set-buffer-file-coding-system (if (equal value "\n") 'unix 'dos) nil t))))))
    (when (plist-get options :readOnly)
      (read-only-mode))))

(add-hook 'find-file-hook #'wsd-apply-options)

(provide 'wsd)
;;; wsd.el ends here
