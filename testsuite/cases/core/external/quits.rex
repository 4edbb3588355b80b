call deeper arg(1)
return 'never'
deeper: if arg(1) = '' then exit; exit 'EXIT returns'
